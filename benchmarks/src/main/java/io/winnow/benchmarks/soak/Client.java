package io.winnow.benchmarks.soak;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One connection that runs a random mix of queries and checks each answer. */
final class Client implements AutoCloseable {
  /** The table {@code large} has this many times the rows of the others: too many to cache. */
  static final int LARGE_FACTOR = 75;

  private static final int QUERIES_PER_LARGE_SCAN = 150;
  private static final String CANCELLED = "57014";

  private final String url;
  private final int rowCount;
  private final SplittableRandom random;
  private final ScheduledExecutorService canceller;
  private final Connection connection;

  Client(String url, int rowCount, int seed, ScheduledExecutorService canceller)
      throws SQLException {
    this.url = url;
    this.rowCount = rowCount;
    this.random = new SplittableRandom(seed);
    this.canceller = canceller;
    this.connection = DriverManager.getConnection(url);
  }

  /** Returns how many queries it ran. */
  long runUntil(long endNanos) throws SQLException {
    long queries = 0;
    do {
      runOne(random.nextBoolean() ? "n" : "packed", random.nextInt(100), random.nextInt(rowCount));
      queries++;
      if (random.nextInt(QUERIES_PER_LARGE_SCAN) == 0) {
        scanLarge(random.nextInt(10));
        queries++;
      }
    } while (System.nanoTime() - endNanos < 0);
    return queries;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private void runOne(String table, int a, int id) throws SQLException {
    String count = "SELECT count(*) FROM " + table + " WHERE ";
    switch (random.nextInt(11)) {
      case 0 ->
          check(
              connection,
              count + "a = " + a + " AND id < " + id + " OR a > 90 AND s LIKE '%77%'",
              count(
                  i ->
                      (i % 100 == a && i < id)
                          || (i % 100 > 90 && Integer.toString(i).contains("77"))));
      case 1 -> prepared(count + "a = ? OR id < ?", a, id);
      case 2 ->
          check(
              connection,
              "SELECT count(*) FROM (SELECT b FROM "
                  + table
                  + " WHERE id <= "
                  + id
                  + " GROUP BY b)",
              id / 100 + 1);
      case 3 ->
          check(
              connection,
              "SELECT id FROM " + table + " WHERE id <= " + id + " ORDER BY b DESC, a DESC LIMIT 5",
              id);
      case 4 ->
          check(
              connection,
              "SELECT count(*) FROM n x JOIN packed y ON x.b = y.id WHERE y.a = " + a,
              count(i -> i / 100 % 100 == a));
      case 5 ->
          check(
              connection,
              count
                  + "id = "
                  + id
                  + " AND JSON_VALUE('{\"k\": \"' || s || '\"}', '$.k') = 'k"
                  + id
                  + "'",
              1);
      case 6 ->
          check(
              connection,
              "SELECT max(r) FROM (SELECT rank() OVER (ORDER BY id) AS r FROM "
                  + table
                  + " WHERE a = "
                  + a
                  + ")",
              rowCount / 100);
      case 7 -> cancelled();
      case 8 -> {
        try (Statement statement = connection.createStatement()) {
          readStart(statement, table, id);
        }
      }
      // This statement and its result set are left to the collector.
      case 9 -> readStart(connection.createStatement(), table, id / 10);
      default -> {
        try (Connection brief = DriverManager.getConnection(url)) {
          check(brief, count + "id < " + id, id);
        }
      }
    }
  }

  private void scanLarge(int digit) throws SQLException {
    check(
        connection,
        "SELECT count(*) FROM large WHERE s LIKE '%" + digit + "' AND id = b * 100 + a",
        (long) rowCount * LARGE_FACTOR / 10);
  }

  private static void readStart(Statement statement, String table, int rows) throws SQLException {
    expect(
        "the rows read", rows, checkRows(statement.executeQuery("SELECT * FROM " + table), rows));
  }

  /** Checks up to that many rows of {@code SELECT *}, and returns how many it read. */
  static int checkRows(ResultSet rows, int maxRows) throws SQLException {
    int id = 0;
    for (; id < maxRows && rows.next(); id++) {
      if (rows.getInt(1) != id
          || rows.getInt(2) != id % 100
          || rows.getInt(3) != id / 100
          || !("k" + id).equals(rows.getString(4))) {
        throw new IllegalStateException("Row " + id + " is wrong.");
      }
    }
    return id;
  }

  private void prepared(String sql, int a, int id) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setInt(1, a);
      statement.setInt(2, id);
      expect(sql, count(i -> i % 100 == a || i < id), first(statement.executeQuery()));
    }
  }

  /** The cancel repeats, since the first may come before the query has begun. */
  private void cancelled() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      Future<?> cancels =
          canceller.scheduleWithFixedDelay(
              () -> cancel(statement), random.nextInt(100), 20, TimeUnit.MILLISECONDS);
      try {
        first(
            statement.executeQuery(
                "SELECT count(*) FROM n x, packed y, n z WHERE x.id + y.id + z.id = -1"));
        throw new IllegalStateException("An endless query ended.");
      } catch (SQLException e) {
        if (!CANCELLED.equals(e.getSQLState())) {
          throw e;
        }
      } finally {
        cancels.cancel(false);
      }
    }
  }

  private static void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private long count(IntPredicate filter) {
    return IntStream.range(0, rowCount).filter(filter).count();
  }

  private static void check(Connection connection, String sql, long expected) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      expect(sql, expected, first(statement.executeQuery(sql)));
    }
  }

  private static long first(ResultSet rows) throws SQLException {
    return rows.next() ? rows.getLong(1) : -1;
  }

  static void expect(String what, long expected, long actual) {
    if (expected != actual) {
      throw new IllegalStateException(
          "Expected " + expected + " but got " + actual + " for " + what);
    }
  }
}
