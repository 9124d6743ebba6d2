package io.winnow.spark.jobs;

import io.winnow.benchmarks.data.ArrowJavaWriter;
import io.winnow.benchmarks.data.FileStyle;
import io.winnow.benchmarks.data.TableData;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** Times scans of small batches on a file system whose requests wait, as an object store's do. */
@CommandLine.Command(
    name = "remote",
    description =
        "Scans batches of 1 MB on a file system with 30 ms a request, and prints Markdown.",
    showDefaultValues = true)
final class RemoteJob implements Callable<Integer> {
  private static final int COLUMNS = 16;
  private static final int BATCH_ROWS = 8192;
  private static final int ROUNDS = 2;
  private static final List<String> QUERIES =
      List.of(
          "SELECT sum(c0) FROM t",
          "SELECT sum(c0 + c4 + c8 + c12 + c15) FROM t",
          "SELECT sum(c9) FROM t WHERE c2 < 100 OR c6 > 990");

  @CommandLine.Option(names = "--batches", description = "How many batches of 1 MB the file has.")
  private int batches = 128;

  @Override
  public Integer call() throws IOException {
    Path folder = Files.createTempDirectory("winnow-remote-");
    try (SparkSession spark =
        SparkHome.session("local[2]")
            .config("spark.hadoop.fs.slow.impl", SlowFileSystem.class.getName())
            .getOrCreate()) {
      Path file = folder.resolve("t.arrow");
      write(file);
      System.out.printf(
          "%d batches of 1 MB, %d ms a request, %d MB/s a stream, 2 tasks. The best of %d runs, each with nothing cached.%n%n",
          batches, SlowFileSystem.REQUEST_MILLIS, SlowFileSystem.MEGABYTES_PER_SECOND, ROUNDS);
      System.out.println("| Query | ms | Requests |");
      System.out.println("|---|---|---|");
      for (String query : QUERIES) {
        spark.read().format("winnow").load(file.toString()).createOrReplaceTempView("t");
        long answer = spark.sql(query).collectAsList().get(0).getLong(0);
        spark.read().format("winnow").load("slow:" + file).createOrReplaceTempView("t");
        long bestNanos = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
          // To the executor it is then a file that it has never seen.
          Files.setLastModifiedTime(
              file, FileTime.fromMillis(Files.getLastModifiedTime(file).toMillis() - 5000));
          SlowFileSystem.REQUESTS.set(0);
          long start = System.nanoTime();
          if (spark.sql(query).collectAsList().get(0).getLong(0) != answer) {
            System.err.println("The answer differs from the local file's: " + query);
            return CommandLine.ExitCode.SOFTWARE;
          }
          bestNanos = Math.min(bestNanos, System.nanoTime() - start);
        }
        System.out.printf(
            "| `%s` | %d | %d |%n", query, bestNanos / 1_000_000, SlowFileSystem.REQUESTS.get());
      }
      return CommandLine.ExitCode.OK;
    } finally {
      FileUtil.fullyDelete(folder.toFile());
    }
  }

  private void write(Path file) throws IOException {
    List<Field> fields =
        IntStream.range(0, COLUMNS)
            .mapToObj(column -> new Field("c" + column, DataType.BIGINT, false))
            .toList();
    Random random = new Random(1);
    TableData data =
        TableData.of(
            "t",
            fields,
            (long) batches * BATCH_ROWS,
            (row, count) ->
                fields.stream()
                    .<Vector>map(
                        field ->
                            new LongVector(
                                field.type(), count, random.longs(count, 0, 1000).toArray(), null))
                    .toList());
    ArrowJavaWriter.write(data, file, new FileStyle(false, BATCH_ROWS, false, null));
  }
}
