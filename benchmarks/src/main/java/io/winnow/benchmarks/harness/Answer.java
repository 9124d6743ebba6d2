package io.winnow.benchmarks.harness;

import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a query, and the time from {@code executeQuery} to the last of them. */
public record Answer(@Nullable Object[][] rows, long nanos) implements Serializable {
  /** Sums of floats depend on the order of addition. */
  private static final double FLOAT_TOLERANCE = 1e-9;

  public static Answer count(long count, long nanos) {
    return new Answer(new Object[][] {{BigDecimal.valueOf(count)}}, nanos);
  }

  /** Runs the query and reads every value. */
  public static Answer of(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      long startNanos = System.nanoTime();
      try (ResultSet results = statement.executeQuery(sql)) {
        return read(results, startNanos);
      }
    }
  }

  /** Reads every value of a query that started at the given {@link System#nanoTime()}. */
  public static Answer read(ResultSet results, long startNanos) throws SQLException {
    int width = results.getMetaData().getColumnCount();
    List<@Nullable Object[]> rows = new ArrayList<>();
    while (results.next()) {
      @Nullable Object[] row = new Object[width];
      for (int column = 0; column < width; column++) {
        row[column] = results.getObject(column + 1);
      }
      rows.add(row);
    }
    long nanos = System.nanoTime() - startNanos;
    for (@Nullable Object[] row : rows) {
      Arrays.setAll(row, column -> normalise(row[column]));
    }
    return new Answer(rows.toArray(new Object[0][]), nanos);
  }

  private static @Nullable Object normalise(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue();
    }
    if (value instanceof Number number) {
      return new BigDecimal(number.toString());
    }
    if (value instanceof java.sql.Timestamp timestamp) {
      return timestamp.toLocalDateTime();
    }
    return value == null ? null : value.toString();
  }

  /** Throws if this, the answer to what is described, has other rows or another order. */
  public void expect(Answer expected, String description) {
    String difference = differenceFrom(expected, true);
    if (difference != null) {
      throw new IllegalStateException("A wrong answer, " + difference + ", to " + description);
    }
  }

  /** The first difference from another answer, or null if there is none. */
  public @Nullable String differenceFrom(Answer other, boolean ordered) {
    if (rows.length != other.rows.length) {
      return rows.length + " rows against " + other.rows.length;
    }
    @Nullable Object[][] mine = rows.clone();
    @Nullable Object[][] theirs = other.rows.clone();
    if (!ordered) {
      Comparator<@Nullable Object[]> order = (a, b) -> Arrays.compare(a, b, Answer::compare);
      Arrays.sort(mine, order);
      Arrays.sort(theirs, order);
    }
    for (int row = 0; row < mine.length; row++) {
      if (!Arrays.equals(mine[row], theirs[row], (a, b) -> agree(a, b) ? 0 : 1)) {
        return Arrays.toString(mine[row]) + " against " + Arrays.toString(theirs[row]);
      }
    }
    return null;
  }

  private static int compare(@Nullable Object left, @Nullable Object right) {
    if (left instanceof BigDecimal a && right instanceof BigDecimal b) {
      return a.compareTo(b);
    }
    if (left instanceof Number a && right instanceof Number b) {
      return Double.compare(a.doubleValue(), b.doubleValue());
    }
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    return left.toString().compareTo(right.toString());
  }

  private static boolean agree(@Nullable Object left, @Nullable Object right) {
    if (compare(left, right) == 0) {
      return true;
    }
    if (left instanceof Number a
        && right instanceof Number b
        && (a instanceof Double || b instanceof Double)) {
      double tolerance = FLOAT_TOLERANCE * Math.abs(a.doubleValue()) + rounding(a) + rounding(b);
      return Math.abs(a.doubleValue() - b.doubleValue()) <= tolerance;
    }
    return false;
  }

  /** DuckDB divides decimals as floats, so a decimal quotient may differ by its own rounding. */
  private static double rounding(Number value) {
    return value instanceof BigDecimal decimal && decimal.scale() > 0
        ? decimal.ulp().doubleValue() / 2
        : 0;
  }
}
