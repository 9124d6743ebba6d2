package io.winnow.test.differential;

import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random expressions, aggregates, windows and top-N queries give DuckDB's rows. */
class OperatorsTest {
  private static final WriteOptions BATCHES = WriteOptions.FILE.withBatchRows(500, 1, 65);

  @TempDir Path folder;

  @Test
  void expressions() throws Exception {
    compare(500, 300, RandomOperators::expression);
  }

  @Test
  void conditionsInEveryPlace() throws Exception {
    compare(400, 2000, RandomConditions::query);
  }

  @Test
  void aggregates() throws Exception {
    compare(300, Arena.PARALLEL_ROWS, RandomOperators::grouping);
  }

  @Test
  void distinctAndTopN() throws Exception {
    compare(250, Arena.PARALLEL_ROWS, RandomOperators::topN);
  }

  @Test
  void windows() throws Exception {
    compare(60, Arena.PARALLEL_ROWS, RandomOperators::window);
  }

  @Test
  void overflowWidensASumAndFailsAnythingElse() throws Exception {
    try (Arena arena = new Arena(folder)) {
      arena.add("t", 2000, BATCHES);
      for (String column : List.of("c_i8", "c_i16", "c_i32", "c_i64")) {
        arena.check(
            new Query("SELECT sum(%1$s), avg(%1$s) FROM t WHERE %1$s > 0".formatted(column)), 0);
        arena.check(
            new Query(
                "SELECT c_small, sum(%1$s) FROM t WHERE %1$s < 0 GROUP BY 1".formatted(column)),
            0);
        for (String template : List.of("max(%1$s + %1$s)", "sum(%1$s * %1$s)", "min(abs(%1$s))")) {
          String query = "SELECT " + template.formatted(column) + " FROM t";
          arena.check(new Query(query), 0);
          arena.check(new Query(query + " WHERE " + column + " BETWEEN -11 AND 11"), 0);
        }
      }
    }
  }

  private void compare(int queries, int rowCount, Function<RandomSql, String> writer)
      throws Exception {
    try (Arena arena = new Arena(folder)) {
      arena
          .add("t", rowCount, BATCHES)
          .writeArrow(folder, "coded", BATCHES.withEncoding(Encoding.DICTIONARY));
      for (int number = 0; number < queries; number++) {
        RandomSql sql = new RandomSql(number);
        Query query = sql.toQuery(writer.apply(sql));
        arena.check(sql.below(3) == 0 ? query.on("coded") : query, arena.oracle(query), number);
      }
      if (rowCount >= Arena.PARALLEL_ROWS) {
        arena.assertRanInParallel();
      }
    }
  }
}
