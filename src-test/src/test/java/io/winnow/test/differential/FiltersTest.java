package io.winnow.test.differential;

import io.winnow.core.internal.column.Block;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Connections;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random filters give DuckDB's rows, whatever the strategy, threads, skipping and encoding. */
class FiltersTest {
  private static final int FILTERS = 1000;

  /**
   * The filters take the settings in turn; -Dwinnow.test.settings=28 gives each filter them all.
   */
  private static final int SETTINGS_EACH = Integer.getInteger("winnow.test.settings", 2);

  /** Within the leaf limit of the strategies that take exponential time. */
  private static final int MAX_LEAVES = 8;

  private static final WriteOptions RAGGED = WriteOptions.FILE.withBatchRows(0, 1, 63, 64, 65, 700);
  private static final List<WriteOptions> LAYOUTS =
      List.of(
          WriteOptions.FILE,
          RAGGED,
          RAGGED.withCodec(Codec.LZ4).withEncoding(Encoding.WIDE),
          WriteOptions.STREAM.withCodec(Codec.ZSTD).withEncoding(Encoding.LARGE),
          RAGGED.withEncoding(Encoding.DICTIONARY),
          WriteOptions.FILE.withEncoding(Encoding.DICTIONARY),
          WriteOptions.STREAM
              .withBatchRows(65, 0, 2000, 1)
              .withEncoding(Encoding.REPLACED_DICTIONARY),
          RAGGED.withEncoding(Encoding.VIEW).withEncoding(Domain.PRICE.column(), Encoding.NARROW),
          RAGGED.withEncoding(Encoding.RUN_END));

  @TempDir Path folder;

  @Test
  void aThousandFiltersAcrossSettingsAndLayouts() throws Exception {
    try (Arena arena = new Arena(folder)) {
      RandomTable table = arena.add("t", Block.MAX_ROWS + 700, WriteOptions.FILE);
      for (int layout = 0; layout < LAYOUTS.size(); layout++) {
        table.writeArrow(folder, "t" + layout, LAYOUTS.get(layout));
      }
      for (int number = 0; number < FILTERS; number++) {
        RandomSql sql = new RandomSql(number);
        String output =
            sql.pick(
                "count(*)",
                "count(*), sum(noise)",
                "count(*), sum(noise)",
                "count(*), sum(noise)",
                "id");
        Query query =
            sql.toQuery("SELECT " + output + " FROM t WHERE " + sql.condition(4, MAX_LEAVES));
        Answer expected = arena.oracle(query);
        for (int run = number * SETTINGS_EACH; run < (number + 1) * SETTINGS_EACH; run++) {
          arena.check(query.on("t" + run % LAYOUTS.size()), expected, run);
        }
        if (number % 4 == 0) {
          arena.checkPrepared(query, expected, number / 4);
        }
      }
    }
  }

  @Test
  void largerFiltersUnderTheDefaultStrategy() throws Exception {
    try (Arena arena = new Arena(folder)) {
      arena.add("t", 3000, RAGGED);
      for (int number = 0; number < 100; number++) {
        RandomSql sql = new RandomSql(-number);
        arena.check(
            sql.toQuery("SELECT count(*), sum(noise) FROM t WHERE " + sql.condition(6, 60)),
            number * Connections.STRATEGIES);
      }
    }
  }

  @Test
  void filtersThroughPlainCalcite() throws Exception {
    try (Arena arena = new Arena(folder)) {
      arena.add("t", 2000, RAGGED);
      for (int number = 0; number < 80; number++) {
        RandomSql sql = new RandomSql(number).forStockCalcite();
        Query query =
            sql.toQuery(
                "SELECT "
                    + sql.pick("id", "count(*)")
                    + " FROM t WHERE "
                    + sql.condition(4, MAX_LEAVES));
        arena.checkThroughCalcite(query, arena.oracle(query));
      }
    }
  }
}
