package io.winnow.test.postgres;

import io.winnow.core.internal.type.Kind;
import io.winnow.test.ArrowCopies;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.postgresql.PGConnection;

/** A database's rows for a query, or its refusal. */
record Reply(List<String> labels, List<List<Object>> rows, SQLException refusal) {

  private static final int ROWS_SHOWN = 8;

  /** A quotient of decimals has 12 fraction digits here, and at least 16 digits in PostgreSQL. */
  private static final double TOLERANCE = 1e-11;

  static Reply of(Connection connection, String sql, List<Object> parameters) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {

      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      try (ResultSet results = statement.executeQuery()) {
        return new Reply(
            labels(results.getMetaData()),
            read(results, connection.isWrapperFor(PGConnection.class)),
            null);
      }
    } catch (SQLException e) {
      return new Reply(List.of(), List.of(), e);
    }
  }

  /** Winnow keeps the letter case in which a name is written. */
  private static List<String> labels(ResultSetMetaData columns) throws SQLException {
    List<String> labels = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      labels.add(columns.getColumnLabel(column).toLowerCase(Locale.ROOT));
    }
    return labels;
  }

  private static List<List<Object>> read(ResultSet results, boolean isPostgres)
      throws SQLException {
    ResultSetMetaData columns = results.getMetaData();
    List<Kind> kinds = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      kinds.add(ArrowCopies.type(columns, column).kind());
    }
    List<List<Object>> rows = new ArrayList<>();
    while (results.next()) {
      List<Object> row = new ArrayList<>();
      for (Kind kind : kinds) {
        row.add(comparable(ArrowCopies.value(results, row.size() + 1, kind)));
        // PostgreSQL's driver would run a query to say.
        if (row.get(row.size() - 1) == null
            && !isPostgres
            && columns.isNullable(row.size()) == ResultSetMetaData.columnNoNulls) {
          throw new SQLException("A column that is typed NOT NULL holds a NULL.");
        }
      }
      rows.add(row);
    }
    return rows;
  }

  /** Only the value counts: the manual gives some results another type than PostgreSQL's. */
  private static Object comparable(Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      BigDecimal plain = new BigDecimal(number.toString()).stripTrailingZeros();
      return plain.setScale(Math.max(0, plain.scale()));
    }
    return value instanceof LocalDate date ? date.atStartOfDay() : value;
  }

  /** The kind of difference from PostgreSQL's rows, without names and numbers; null if none. */
  String differenceFrom(Reply postgres, boolean ordered) {
    if (refusal != null) {
      String message = String.valueOf(refusal.getMessage()).lines().findFirst().orElse("");
      return refusal.getSQLState()
          + " "
          + message
              .replaceAll("'[^']*'|\"[^\"]*\"|\\d+|\\(.*\\)", "_")
              .replaceAll("(.{80}).*", "$1");
    }
    return rows.size() == postgres.rows.size() && hasRows(postgres.rows, ordered)
        ? labels.equals(postgres.labels) ? null : "other labels"
        : "other rows";
  }

  private boolean hasRows(List<List<Object>> expected, boolean ordered) {
    List<List<Object>> unmatched = new ArrayList<>(rows);
    for (List<Object> row : expected) {
      int match =
          IntStream.range(0, ordered ? 1 : unmatched.size())
              .filter(i -> isSameRow(unmatched.get(i), row))
              .findFirst()
              .orElse(-1);
      if (match < 0) {
        return false;
      }
      unmatched.remove(match);
    }
    return true;
  }

  private static boolean isSameRow(List<Object> actual, List<Object> expected) {
    boolean same = actual.size() == expected.size();
    for (int i = 0; same && i < actual.size(); i++) {
      same =
          Objects.equals(actual.get(i), expected.get(i)) || isClose(actual.get(i), expected.get(i));
    }
    return same;
  }

  /** Numbers of few digits were not rounded, so they must be equal. */
  private static boolean isClose(Object actual, Object expected) {
    return actual instanceof BigDecimal a
        && expected instanceof BigDecimal b
        && (Math.max(a.scale(), b.scale()) > 9 || Math.max(a.precision(), b.precision()) > 15)
        && (a.scale() > 0 || b.scale() > 0)
        && a.subtract(b).abs().doubleValue() <= TOLERANCE * Math.max(1, b.abs().doubleValue());
  }

  /** This reply beside PostgreSQL's. Of many rows, those that both have are left out. */
  String beside(Reply postgres) {
    return "  PostgreSQL: %s%n  Winnow: %s".formatted(postgres.describe(this), describe(postgres));
  }

  private String describe(Reply other) {
    List<List<Object>> shown = new ArrayList<>(rows);
    if (rows.size() > ROWS_SHOWN) {
      other.rows.forEach(shown::remove);
    }
    return refusal != null
        ? refusal.getSQLState() + " " + refusal.getMessage()
        : labels
            + ", "
            + rows.size()
            + " rows "
            + shown.subList(0, Math.min(ROWS_SHOWN, shown.size()));
  }
}
