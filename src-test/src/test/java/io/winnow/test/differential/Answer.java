package io.winnow.test.differential;

import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.calcite.avatica.AvaticaResultSet;

/** The rows of a query in a form that both drivers agree on, or the error that it gave. */
record Answer(List<List<Object>> rows, SQLException error) {
  private static final double TOLERANCE = 1e-9;
  private static final List<Integer> TIMES = List.of(Types.DATE, Types.TIME, Types.TIMESTAMP);
  private static final MathContext SORT_DIGITS = new MathContext(7);

  static Answer of(Connection connection, String sql, List<Object> parameters) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      try (ResultSet results = statement.executeQuery()) {
        return new Answer(read(results), null);
      }
    } catch (SQLException e) {
      return new Answer(List.of(), e);
    }
  }

  /** How this differs from the oracle's answer; null if it does not. */
  String differenceFrom(Answer oracle, boolean ordered) {
    if (error != null || oracle.error != null) {
      boolean bothRejectAValue =
          error != null
              && oracle.error != null
              && String.valueOf(error.getSQLState()).startsWith("22");
      return bothRejectAValue ? null : "got " + this + "\n  but DuckDB " + oracle;
    }
    if (rows.size() != oracle.rows.size()) {
      return "got " + this + " but DuckDB " + oracle;
    }
    if (rows.equals(oracle.rows)) {
      return null;
    }
    List<List<Object>> actual = ordered ? rows : sorted(rows);
    List<List<Object>> expected = ordered ? oracle.rows : sorted(oracle.rows);
    for (int row = 0; row < actual.size(); row++) {
      for (int column = 0; column < expected.get(row).size(); column++) {
        if (!isSame(actual.get(row).get(column), expected.get(row).get(column))) {
          return "got " + actual.get(row) + " but DuckDB " + expected.get(row);
        }
      }
    }
    return null;
  }

  @Override
  public String toString() {
    return error != null
        ? error.toString()
        : rows.size() + " rows " + rows.subList(0, Math.min(3, rows.size()));
  }

  private static List<List<Object>> read(ResultSet results) throws SQLException {
    ResultSetMetaData metadata = results.getMetaData();
    int[] types = new int[metadata.getColumnCount()];
    for (int i = 0; i < types.length; i++) {
      types[i] = metadata.getColumnType(i + 1);
    }
    List<List<Object>> rows = new ArrayList<>();
    while (results.next()) {
      List<Object> row = new ArrayList<>();
      for (int i = 0; i < types.length; i++) {
        row.add(value(results, i + 1, types[i]));
      }
      rows.add(row);
    }
    return rows;
  }

  private static Object value(ResultSet results, int column, int type) throws SQLException {
    Object value = results.getObject(column);
    if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue() + 0.0;
    } else if (value instanceof Number) {
      return new BigDecimal(value.toString()).stripTrailingZeros();
    } else if (value == null) {
      return null;
    } else if (results instanceof AvaticaResultSet && TIMES.contains(type)) {
      return parseTime(results.getString(column), type);
    }
    return switch (type) {
      case Types.DATE -> results.getObject(column, LocalDate.class).atStartOfDay();
      case Types.TIME -> results.getObject(column, LocalTime.class);
      case Types.TIMESTAMP -> results.getObject(column, LocalDateTime.class);
      case Types.TIMESTAMP_WITH_TIMEZONE ->
          results.getObject(column, OffsetDateTime.class).toInstant();
      case Types.BLOB, Types.VARBINARY, Types.BINARY ->
          HexFormat.of().formatHex(results.getBytes(column));
      default -> value;
    };
  }

  /** Calcite's driver gives no java.time values. */
  private static Object parseTime(String text, int type) {
    return switch (type) {
      case Types.DATE -> LocalDate.parse(text).atStartOfDay();
      case Types.TIME -> LocalTime.parse(text);
      default -> LocalDateTime.parse(text.replace(' ', 'T'));
    };
  }

  /** Sums of doubles depend on their order. DuckDB also gives a double for AVG of a decimal. */
  private static boolean isSame(Object actual, Object expected) {
    if (actual instanceof Number a
        && expected instanceof Number b
        && (a instanceof Double || b instanceof Double)) {
      double allowed = a instanceof BigDecimal ? 1e-6 : 1e-12;
      return Double.compare(a.doubleValue(), b.doubleValue()) == 0
          || (Double.isFinite(b.doubleValue())
              && Math.abs(a.doubleValue() - b.doubleValue())
                  <= allowed + TOLERANCE * Math.abs(b.doubleValue()));
    }
    return Objects.equals(actual, expected);
  }

  private static List<List<Object>> sorted(List<List<Object>> rows) {
    return rows.stream()
        .map(
            row ->
                Map.entry(row.stream().map(Answer::sortKey).collect(Collectors.joining("\0")), row))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  private static String sortKey(Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).round(SORT_DIGITS).stripTrailingZeros().toString();
    }
    return value == null ? "\1" : value.toString();
  }
}
