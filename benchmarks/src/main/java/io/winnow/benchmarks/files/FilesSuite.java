package io.winnow.benchmarks.files;

import io.winnow.benchmarks.data.ArrowJavaWriter;
import io.winnow.benchmarks.data.FileStyle;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Very large files and very many files, under limits on the heap and on open files. */
public final class FilesSuite implements Suite {
  private static final int GROWTH = 10;
  private static final int SMALL_FILE_ROWS = 500;

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    bench.report().heading("files");
    bench.report().paragraph("Each case runs in a new JVM with " + TimedQuery.LIMITS + ".");
    List<List<String>> rows = new ArrayList<>();
    long largeRows = bench.size(62_500_000, 100_000);
    compare(
        rows,
        oneFile(bench, largeRows / GROWTH, FileStyle.PLAIN),
        oneFile(bench, largeRows, FileStyle.PLAIN));
    int fileCount = bench.size(10_000, 30);
    compare(rows, manyFiles(bench, fileCount / GROWTH), manyFiles(bench, fileCount));
    long lz4Rows = bench.size(16_000_000, 20_000);
    compare(rows, oneFile(bench, lz4Rows, FileStyle.PLAIN), oneFile(bench, lz4Rows, FileStyle.LZ4));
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

  private static Case oneFile(Bench bench, long rowCount, FileStyle style)
      throws IOException, SQLException {
    Grid grid = new Grid(bench.seed());
    String form = style.codec() == null ? "plain" : "LZ4";
    Path folder =
        bench
            .data()
            .cached(
                "arrow-java-files-" + rowCount + "-" + form,
                target -> grid.write(target.resolve("t.arrow"), 0, rowCount, style));
    String megabytes = Figures.count(Files.size(folder.resolve("t.arrow")) / 1_000_000);
    return new Case(
        Figures.count(rowCount) + " rows in one " + form + " file of " + megabytes + " MB",
        TimedQuery.run(bench, bench.engines().url(folder), Grid.QUERY, grid.answer(rowCount)));
  }

  private static Case manyFiles(Bench bench, int fileCount) throws IOException, SQLException {
    Grid grid = new Grid(bench.seed());
    Path folder =
        bench
            .data()
            .cached(
                "arrow-java-files-" + fileCount + "-of-" + SMALL_FILE_ROWS,
                target -> {
                  for (long file = 0; file < fileCount; file++) {
                    grid.write(
                        target.resolve("t/" + file + ".arrow"),
                        file * SMALL_FILE_ROWS,
                        SMALL_FILE_ROWS,
                        FileStyle.PLAIN);
                  }
                });
    return new Case(
        Figures.count(fileCount) + " files of " + SMALL_FILE_ROWS + " rows",
        TimedQuery.run(
            bench,
            bench.engines().url(folder),
            Grid.QUERY,
            grid.answer((long) fileCount * SMALL_FILE_ROWS)));
  }

  /** Skipping is off, or later runs would read only the last block. */
  private static Case oneBatch(Bench bench, int rowCount, int threads)
      throws IOException, SQLException {
    Path folder =
        bench
            .data()
            .cached(
                "arrow-java-files-batch-of-" + rowCount,
                target -> {
                  TableData table =
                      TableData.of(
                          "t",
                          List.of(new Field("v", DataType.BIGINT, false)),
                          rowCount,
                          (first, count) -> {
                            long[] values = new long[count];
                            values[count - 1] = first + count == rowCount ? 1 : 0;
                            return List.of(new LongVector(DataType.BIGINT, count, values, null));
                          });
                  ArrowJavaWriter.write(
                      table,
                      target.resolve("t.arrow"),
                      new FileStyle(false, rowCount, false, null));
                });
    String url = bench.engines().url(folder, "threads=" + threads, "skipping=false");
    return new Case(
        "One batch of " + Figures.count(rowCount) + " rows, threads=" + threads,
        TimedQuery.run(bench, url, "SELECT count(*) FROM t WHERE v = 1", 1));
  }
}
