package io.winnow.benchmarks.files;

import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowWriter;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Very large files and very many files, under limits on the heap and on open files. */
public final class FilesSuite implements Suite {
  private static final int GROWTH = 10;
  private static final int SMALL_FILE_ROWS = 500;

  @Override
  public void run(Bench bench) throws IOException, SQLException, InterruptedException {
    bench.report().heading("files");
    bench.report().paragraph("Each case runs in a new JVM with " + TimedQuery.LIMITS + ".");
    List<List<String>> rows = new ArrayList<>();
    long largeRows = bench.size(62_500_000, 100_000);
    compare(rows, oneFile(bench, largeRows / GROWTH, null), oneFile(bench, largeRows, null));
    int fileCount = bench.size(10_000, 30);
    compare(rows, manyFiles(bench, fileCount / GROWTH), manyFiles(bench, fileCount));
    long lz4Rows = bench.size(16_000_000, 20_000);
    compare(rows, oneFile(bench, lz4Rows, null), oneFile(bench, lz4Rows, Codec.LZ4));
    int batchRows = bench.size(300_000_000, 200_000);
    compare(rows, oneBatch(bench, batchRows, 1), oneBatch(bench, batchRows, bench.threads()));
    bench
        .report()
        .table(
            List.of("Case", "First run", "Later runs", "Later runs against the row above"), rows);
  }

  private record Case(String label, TimedQuery.Times times) {
    List<String> row(String ratio) {
      return List.of(
          label, Figures.millis(times.firstMillis()), Figures.millis(times.laterMillis()), ratio);
    }
  }

  private static void compare(List<List<String>> rows, Case baseline, Case other) {
    rows.add(baseline.row(""));
    rows.add(other.row(Figures.times(other.times.laterMillis() / baseline.times.laterMillis())));
  }

  private static Case oneFile(Bench bench, long rowCount, @Nullable Codec codec)
      throws IOException, SQLException, InterruptedException {
    Grid grid = new Grid(bench.seed());
    String form = codec == null ? "plain" : codec.name();
    Path folder =
        bench.cached(
            "files-" + rowCount + "-" + form,
            target ->
                grid.write(
                    target.resolve("t.arrow"), 0, rowCount, WriteOptions.FILE.withCodec(codec)));
    String megabytes = Figures.count(Files.size(folder.resolve("t.arrow")) / 1_000_000);
    return new Case(
        Figures.count(rowCount) + " rows in one " + form + " file of " + megabytes + " MB",
        TimedQuery.run(bench, bench.url(folder), Grid.QUERY, grid.answer(rowCount)));
  }

  private static Case manyFiles(Bench bench, int fileCount)
      throws IOException, SQLException, InterruptedException {
    Grid grid = new Grid(bench.seed());
    Path folder =
        bench.cached(
            "files-" + fileCount + "-of-" + SMALL_FILE_ROWS,
            target -> {
              for (long file = 0; file < fileCount; file++) {
                grid.write(
                    target.resolve("t/" + file + ".arrow"),
                    file * SMALL_FILE_ROWS,
                    SMALL_FILE_ROWS,
                    WriteOptions.FILE);
              }
            });
    return new Case(
        Figures.count(fileCount) + " files of " + SMALL_FILE_ROWS + " rows",
        TimedQuery.run(
            bench, bench.url(folder), Grid.QUERY, grid.answer((long) fileCount * SMALL_FILE_ROWS)));
  }

  /** Skipping is off, or later runs would read only the last block. */
  private static Case oneBatch(Bench bench, int rowCount, int threads)
      throws IOException, SQLException, InterruptedException {
    Path folder =
        bench.cached(
            "files-batch-of-" + rowCount,
            target -> {
              long[] values = new long[rowCount];
              values[rowCount - 1] = 1;
              List<Field> fields = List.of(new Field("v", DataType.BIGINT, false));
              try (ArrowWriter writer =
                  ArrowWriter.create(target.resolve("t.arrow"), fields, WriteOptions.FILE)) {
                writer.write(List.of(new LongVector(DataType.BIGINT, rowCount, values, null)));
              }
            });
    String url = bench.url(folder, "threads=" + threads, "skipping=false");
    return new Case(
        "One batch of " + Figures.count(rowCount) + " rows, threads=" + threads,
        TimedQuery.run(bench, url, "SELECT count(*) FROM t WHERE v = 1", 1));
  }
}
