package io.winnow.test.differential;

import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The planner moves filters, joins and sub-queries about without changing a row. */
class RelationsTest {
  @TempDir Path folder;

  @Test
  void nestedOperators() throws Exception {
    try (Arena arena = new Arena(folder)) {
      arena.add("a", 25, WriteOptions.FILE.withBatchRows(7));
      arena.add("b", 14, WriteOptions.FILE.withEncoding(Encoding.DICTIONARY));
      check(arena, 0, 300, "a", "b");
    }
  }

  /** Each operator gets its few rows from several threads. */
  @Test
  void nestedOperatorsOverParallelScans() throws Exception {
    try (Arena arena = new Arena(folder)) {
      arena.add("a", Arena.PARALLEL_ROWS, WriteOptions.FILE.withBatchRows(200));
      check(arena, 300, 84, "a WHERE id % 260 = 3", "a WHERE id % 470 = 1");
      arena.assertRanInParallel();
    }
  }

  private static void check(Arena arena, int first, int count, String... sources)
      throws SQLException {
    for (int number = first; number < first + count; number++) {
      String query = new RandomRelations(new RandomSql(number), sources).ordered(1 + number % 3);
      arena.check(new Query(query), number);
    }
  }
}
