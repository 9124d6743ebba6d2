package io.winnow.benchmarks.soak;

import io.winnow.benchmarks.data.ArrowJavaWriter;
import io.winnow.benchmarks.data.Commands;
import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.FileStyle;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/**
 * Looks for leaks and wrong answers under many connections, and streams a large table in a small
 * heap. WINNOW_SOAK_SECONDS shortens the five minutes.
 */
public final class SoakSuite implements Suite {
  private static final List<Field> FIELDS =
      List.of(
          new Field("id", DataType.INTEGER, false),
          new Field("a", DataType.INTEGER, false),
          new Field("b", DataType.INTEGER, false),
          new Field("s", DataType.TEXT, false));

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    int rows = bench.size(200_000, 10_000);
    Path folder =
        bench
            .data()
            .cached(
                "soak-" + rows + "-with-large",
                target -> {
                  ArrowJavaWriter.write(table(rows), target.resolve("n.arrow"), FileStyle.PLAIN);
                  ArrowJavaWriter.write(table(rows), target.resolve("packed.arrow"), FileStyle.LZ4);
                  ArrowJavaWriter.write(
                      table(rows * Client.LARGE_FACTOR),
                      target.resolve("large.arrow"),
                      FileStyle.PLAIN);
                });
    String seconds =
        bench.quick() ? "1" : System.getenv().getOrDefault("WINNOW_SOAK_SECONDS", "300");
    int connections = bench.size(32, 4);
    bench.report().heading(connections + " connections for " + seconds + " s");
    List<String> lines =
        Commands.lines(
            bench
                .engines()
                .command(
                    Jvm.current("-Xmx512m"),
                    Soak.class,
                    bench.engines().url(folder),
                    folder.toString(),
                    "" + rows,
                    "" + connections,
                    seconds,
                    "" + !bench.quick()));
    List<List<String>> table = lines.stream().map(line -> List.of(line.split("\t", -1))).toList();
    bench.report().table(table.get(0), table.subList(1, table.size()));

    int streamedRows = bench.size(20_000_000, 20_000);
    Path large = bench.arrow(Dataset.of("stream-" + streamedRows, table(streamedRows)));
    bench.report().heading("SELECT * with -Xmx128m");
    Commands.lines(
            bench
                .engines()
                .command(
                    Jvm.current("-Xmx128m"),
                    StreamAll.class,
                    bench.engines().url(large),
                    "" + streamedRows))
        .forEach(bench.report()::paragraph);
  }

  /** Every column follows from the id, so answers can be worked out. */
  private static TableData table(int rowCount) {
    return TableData.of(
        "n",
        FIELDS,
        rowCount,
        (firstRow, count) -> {
          List<VectorBuilder> columns =
              FIELDS.stream().map(field -> new VectorBuilder(field.type(), count)).toList();
          for (long id = firstRow; id < firstRow + count; id++) {
            columns.get(0).appendLong(id);
            columns.get(1).appendLong(id % 100);
            columns.get(2).appendLong(id / 100);
            columns.get(3).append("k" + id);
          }
          return columns.stream().map(VectorBuilder::build).toList();
        });
  }
}
