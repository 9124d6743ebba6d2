package io.winnow.cli;

import io.winnow.cli.internal.format.TableWriter;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.jdbc.internal.ConnectionUrl;
import io.winnow.planner.internal.explain.QueryReport;
import io.winnow.sql.internal.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Writes sample data and shows how a filter with ORs runs.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Callable<Integer> {
  private static final String QUERY =
      """
      SELECT country, count(*) AS requests, max(latency_ms) AS slowest_ms
      FROM requests
      WHERE status >= 500 AND (latency_ms > 800 OR url LIKE '%/checkout%')
         OR country IN ('DE', 'JP') AND amount > 950 AND lower(url) LIKE '%promo%'
      GROUP BY country
      ORDER BY requests DESC, country
      LIMIT 5""";

  private final Console console;
  @Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "Where the sample goes. The default is ${DEFAULT-VALUE}.")
  private Path folder = Path.of("winnow-demo");

  @Option(
      names = "--rows",
      paramLabel = "N",
      description =
          "How many rows to write. The default is ${DEFAULT-VALUE}. A sample that is already there is kept.")
  private int rowCount = 1_000_000;

  DemoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (rowCount < 1) {
      throw new ParameterException(command.commandLine(), "--rows must be at least 1.");
    }
    Cancellation cancellation = console.interrupt().watch(Duration.ZERO);
    writeSample(cancellation);
    console.print("\n" + QUERY + "\n\n");
    // One order for the whole scan, so that the figures add up and are the same in each run.
    try (Session session = Session.openPath(folder, Map.of("strategy", "evalpred"))) {
      showPredicates(
          new QueryRunner(session, console, cancellation)
              .run(QUERY, (fields, zone) -> new TableWriter(console.out(), fields, zone), true)
              .get());
    }
    console.print(
        """

        Try next:
          %1$s query %2$s "EXPLAIN ANALYZE SELECT count(*) FROM requests WHERE status = 404 OR amount > 990"
          %1$s shell %2$s
          %1$s serve %2$s
          %1$s tables YOUR_FOLDER
        Any PostgreSQL client can connect to `serve`. With winnow-jdbc.jar, connect to %3$s
        """
            .formatted(
                shellWord(System.getProperty("winnow.command", "winnow")),
                shellWord(folder.toString()),
                new ConnectionUrl(folder.toAbsolutePath(), false, Map.of()).text()));
    return ExitCodes.OK;
  }

  private void writeSample(Cancellation cancellation) throws IOException {
    Path file = folder.resolve("requests.arrow");
    if (Files.exists(file)) {
      console.print("Using the web requests in " + file + ".\n");
      return;
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new WinnowException(SqlState.IO_ERROR, folder + " is a file, but must be a folder.");
    }
    Files.createDirectories(folder);
    SampleRequests sample = new SampleRequests(rowCount);
    try (ProgressLine progress = new ProgressLine(console, sample::shareWritten)) {
      OutputFile.write(file, out -> sample.writeTo(out, cancellation));
      progress.pause();
    }
    console.print(
        String.format(Locale.ROOT, "Wrote %,d made-up web requests to %s.\n", rowCount, file));
  }

  private void showPredicates(QueryReport report) throws IOException {
    console.print("\nEach predicate saw only the rows whose fate it could still change:\n\n");
    List<Field> headings =
        List.of(
            new Field("predicate", DataType.TEXT, false),
            new Field("order", DataType.INTEGER, true),
            new Field("rows seen", DataType.BIGINT, true),
            new Field("rows passed", DataType.BIGINT, true));
    TableWriter table = new TableWriter(console.out(), headings, ZoneOffset.UTC);
    List<QueryReport.Step> tree =
        report.steps().stream()
            .filter(step -> step.kind() != QueryReport.StepKind.OPERATOR)
            .toList();
    for (QueryReport.Step step : tree) {
      String text = "  ".repeat(Math.max(0, step.depth() - tree.get(0).depth())) + step.text();
      table.writeRow(text, count(step.order()), count(step.rowsIn()), count(step.rowsOut()));
    }
    table.flush();
    long leaves = tree.stream().filter(step -> step.kind() == QueryReport.StepKind.LEAF).count();
    long scannedRows =
        report.steps().stream()
            .map(QueryReport.Step::rowsIn)
            .filter(Objects::nonNull)
            .reduce(0L, Math::max);
    console.print(
        "\nThat is %s evaluations. Every predicate on every row would be %s.\n"
            .formatted(count(report.evaluations()), count(leaves * scannedRows)));
  }

  private static String count(@Nullable Number number) {
    return number == null ? "" : String.format(Locale.ROOT, "%,d", number.longValue());
  }

  private static String shellWord(String text) {
    return text.matches("[\\w./:\\\\-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
