package io.winnow.benchmarks.harness;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.store.internal.catalog.Catalogs;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The floor under any scan: the time just to read the columns that a query names. */
public final class ColumnReads {
  private static final int CHUNK_BYTES = 2048;
  private static final int BLOCKS_PER_TURN = 8;

  private ColumnReads() {}

  /**
   * Prints the geometric mean, over the queries, of the time to copy their columns to the cache.
   */
  public static void report(Bench bench, Path folder, String tableName, List<Query> queries) {
    ExecutorService pool = Executors.newFixedThreadPool(bench.threads());
    try (Catalog catalog = Catalogs.open(folder)) {
      Table table = requireNonNull(catalog.table(tableName));
      double[] millis = new double[queries.size()];
      // The first pass maps the pages and warms the code.
      for (int pass = 0; pass < 2; pass++) {
        Arrays.setAll(
            millis, q -> time(table, columns(table, queries.get(q)), pool, bench.threads()));
      }
      String mean = Figures.millis(Figures.geometricMean(millis));
      bench.report().paragraph("Just reading every column that a query names takes " + mean + ".");
    } finally {
      pool.shutdown();
    }
  }

  private static int[] columns(Table table, Query query) {
    List<String> words = List.of(query.sql().replaceAll("'[^']*'", "").split("\\W+", -1));
    return IntStream.range(0, table.fields().size())
        .filter(column -> words.contains(table.fields().get(column).name()))
        .toArray();
  }

  private static double time(Table table, int[] columns, ExecutorService pool, int threads) {
    long startNanos = System.nanoTime();
    AtomicLong nextBlock = new AtomicLong();
    Stream.generate(() -> CompletableFuture.runAsync(() -> read(table, columns, nextBlock), pool))
        .limit(threads)
        .toList()
        .forEach(CompletableFuture::join);
    return (System.nanoTime() - startNanos) / 1e6;
  }

  private static void read(Table table, int[] columns, AtomicLong nextBlock) {
    byte[] chunk = new byte[CHUNK_BYTES];
    int[] starts = new int[Block.MAX_ROWS];
    int[] ends = new int[Block.MAX_ROWS];
    try (BlockReader reader = table.newReader()) {
      for (long first; (first = nextBlock.getAndAdd(BLOCKS_PER_TURN)) < table.blockCount(); ) {
        for (long b = first; b < Math.min(first + BLOCKS_PER_TURN, table.blockCount()); b++) {
          Block block = reader.read(b);
          for (int column : columns) {
            read(block.column(column), starts, ends, chunk);
          }
        }
      }
    }
  }

  private static void read(Column column, int[] starts, int[] ends, byte[] chunk) {
    if (column instanceof PackedBytesColumn text) {
      text.readSpans(starts, ends);
      copy(text.data(), starts[0], ends[text.size() - 1], chunk);
    } else {
      PackedColumn packed = (PackedColumn) column;
      copy(packed.data(), 0, packed.size() * packed.primitive().widthBytes(), chunk);
    }
  }

  private static void copy(ByteBuffer data, int from, int to, byte[] chunk) {
    for (int at = from; at < to; at += chunk.length) {
      data.get(at, chunk, 0, Math.min(chunk.length, to - at));
    }
  }
}
