package io.winnow.test.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Connections;
import io.winnow.test.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Winnow and DuckDB over the same tables. Closing it reports every difference, and any leak. */
final class Arena implements AutoCloseable {
  /** Other values of -Dwinnow.test.seed try other tables and queries. */
  static final long SEED = Long.getLong("winnow.test.seed", 1);

  /** Enough for the engine to give a scan three threads. */
  static final int PARALLEL_ROWS = 6500;

  private static final int MAX_REPORTED = 12;

  private final Path folder;
  private final Connection duckDb = DuckDb.open();
  private final Connections connections;
  private final List<String> differences = new ArrayList<>();
  private int asked;
  private int answered;
  private int answeredWithRows;
  private int runs;
  private int parallelRuns;

  Arena(Path folder) throws SQLException {
    this.folder = folder;
    this.connections = new Connections(folder);
  }

  /** Adds a table to both, and gives its rows. */
  RandomTable add(String name, int rowCount, WriteOptions options)
      throws IOException, SQLException {
    return RandomTable.addToBoth(duckDb, folder, name, rowCount, options);
  }

  Answer oracle(Query query) {
    Answer answer = Answer.of(duckDb, query.forDuckDb(), List.of());
    asked++;
    answered += answer.error() == null ? 1 : 0;
    answeredWithRows += answer.rows().isEmpty() ? 0 : 1;
    return answer;
  }

  void check(Query query, int setting) throws SQLException {
    check(query, oracle(query), setting);
  }

  void check(Query query, Answer expected, int setting) throws SQLException {
    String options = Connections.options(setting);
    compare(options, connections.with(options), query.forWinnow(), List.of(), expected);
  }

  void checkPrepared(Query query, Answer expected, int setting) throws SQLException {
    String options = Connections.options(setting);
    List<Object> values = new ArrayList<>();
    String sql = query.withParameters(values);
    compare(
        options + " " + Arrays.deepToString(values.toArray()),
        connections.with(options),
        sql,
        values,
        expected);
  }

  void checkThroughCalcite(Query query, Answer expected) throws SQLException, IOException {
    compare(
        "jdbc:calcite",
        connections.plainCalcite("caseSensitive=false;fun=postgresql"),
        query.forWinnow(),
        List.of(),
        expected);
  }

  /**
   * Asserts that a second thread took part in many of the runs so far. Half of the settings allow
   * only one, and on a busy machine a query may end before its second thread starts.
   */
  void assertRanInParallel() {
    assertThat(parallelRuns)
        .as("runs in which a second thread worked, of %d", runs)
        .isGreaterThan(runs / 20);
  }

  @Override
  public void close() throws SQLException, IOException {
    try (duckDb;
        connections) {
      differences.sort(Comparator.comparingInt(String::length));
      assertThat(differences.subList(0, Math.min(MAX_REPORTED, differences.size())))
          .as("the shortest of %d differences", differences.size())
          .isEmpty();
      // Two errors agree, and so do two empty results, but they show little.
      assertThat(answered)
          .as("queries that gave no error, of %d", asked)
          .isGreaterThan(asked * 3 / 5);
      assertThat(answeredWithRows)
          .as("queries that gave rows, of %d", asked)
          .isGreaterThan(asked / 2);
    }
  }

  private void compare(
      String how, Connection connection, String sql, List<Object> values, Answer expected) {
    boolean ordered = sql.contains("ORDER BY");
    WorkerThreads workers = new WorkerThreads();
    String difference = Answer.of(connection, sql, values).differenceFrom(expected, ordered);
    runs++;
    parallelRuns += workers.haveWorked() ? 1 : 0;
    if (difference != null) {
      differences.add("\n" + sql + "\n  [" + how + "] " + difference);
    }
  }
}
