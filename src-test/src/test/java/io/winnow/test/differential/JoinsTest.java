package io.winnow.test.differential;

import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Connections;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random trees across tables give DuckDB's rows. Keys repeat, and may be NULL or NaN. */
class JoinsTest {
  private static final WriteOptions CODED = WriteOptions.FILE.withEncoding(Encoding.DICTIONARY);

  @TempDir Path folder;

  @Test
  void twoTables() throws Exception {
    compare(300, RandomJoins::twoTables);
  }

  @Test
  void threeTables() throws Exception {
    compare(200, RandomJoins::threeTables);
  }

  @Test
  void joinConditionsInsideAnOr() throws Exception {
    compare(80, RandomJoins::joinConditionsInsideAnOr);
  }

  @Test
  void subQueries() throws Exception {
    compare(200, RandomJoins::subQueries);
  }

  @Test
  void ranges() throws Exception {
    compare(90, RandomJoins::ranges);
  }

  @Test
  void manyTables() throws Exception {
    compare(48, RandomJoins::manyTables);
  }

  @Test
  void subQueriesInATree() throws Exception {
    compare(60, RandomJoins::subQueriesInATree);
  }

  /** Threads both build and probe. */
  @Test
  void twoLargeTables() throws Exception {
    try (Arena arena = new Arena(folder)) {
      arena.add("a", Arena.PARALLEL_ROWS, WriteOptions.FILE.withBatchRows(65, 400));
      arena.add("b", Arena.PARALLEL_ROWS, CODED.withBatchRows(300));
      check(arena, 0, 40, RandomJoins::twoLargeTables);
      arena.assertRanInParallel();
    }
  }

  /** Many queries on small tables, and then more with a table that threads share. */
  private void compare(int queries, Function<RandomSql, String> writer) throws Exception {
    try (Arena arena = new Arena(Files.createDirectory(folder.resolve("small")))) {
      arena.add("a", 300, WriteOptions.FILE.withBatchRows(65, 100));
      arena.add("b", 90, CODED.withBatchRows(40));
      arena.add("c", 25, WriteOptions.FILE);
      check(arena, 0, queries, writer);
    }
    try (Arena arena = new Arena(Files.createDirectory(folder.resolve("large")))) {
      arena.add("a", Arena.PARALLEL_ROWS, WriteOptions.FILE.withBatchRows(65, 400));
      arena.add("b", 16, CODED.withBatchRows(10));
      arena.add("c", 6, WriteOptions.FILE);
      check(arena, queries, queries / 6, writer);
      arena.assertRanInParallel();
    }
  }

  private static void check(Arena arena, int first, int count, Function<RandomSql, String> writer)
      throws SQLException {
    for (int number = first; number < first + count; number++) {
      RandomSql sql = new RandomSql(number);
      Query query = sql.toQuery(writer.apply(sql));
      Answer expected = arena.oracle(query);
      if (expected.error() != null && expected.error().getMessage().startsWith("INTERNAL Error")) {
        // DuckDB's own planner fails on a few of these.
        continue;
      }
      arena.check(query, expected, number * Connections.STRATEGIES);
      arena.check(query, expected, number);
    }
  }
}
