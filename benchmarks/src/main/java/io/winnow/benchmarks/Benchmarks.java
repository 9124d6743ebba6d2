package io.winnow.benchmarks;

import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.BenchOptions;
import io.winnow.benchmarks.harness.Chart;
import io.winnow.benchmarks.harness.Report;
import io.winnow.benchmarks.harness.SuiteOptions;
import io.winnow.benchmarks.harness.Suites;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** The command that {@code benchmarks/run} starts. */
@CommandLine.Command(
    name = "benchmarks/run",
    description = "Runs benchmark suites, compares every answer, and prints Markdown.",
    showDefaultValues = true,
    sortOptions = false)
public final class Benchmarks implements Callable<Integer> {
  @CommandLine.Parameters(paramLabel = "SUITE", description = "The suites to run; all if none.")
  private List<String> suites = new ArrayList<>();

  @CommandLine.Mixin
  private BenchOptions options = new BenchOptions(Suites.classFolder().resolveSibling("data"));

  @CommandLine.Mixin private SuiteOptions suiteOptions = new SuiteOptions();

  @CommandLine.Option(names = "--out", paramLabel = "FOLDER", description = "Where the chart goes.")
  private Path outFolder = Suites.classFolder().resolveSibling("results");

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, SQLException {
    List<String> known = Suites.names();
    if (!known.containsAll(suites)) {
      suites.removeAll(known);
      System.err.println("There is no suite " + suites + ". Choose from " + known + ".");
      return CommandLine.ExitCode.USAGE;
    }
    OutputStream out = options.quick() ? OutputStream.nullOutputStream() : System.out;
    Bench bench =
        options.reportingTo(new PrintStream(out, true, StandardCharsets.UTF_8), suiteOptions);
    Report report = bench.report();
    report.paragraph(
        "Java %s, %s threads, seed %s."
            .formatted(Runtime.version(), bench.threads(), bench.seed()));
    for (String name : suites.isEmpty() ? known : suites) {
      long startNanos = System.nanoTime();
      Suites.create(name).run(bench);
      long seconds = Duration.ofNanos(System.nanoTime() - startNanos).toSeconds();
      System.err.println(name + ": all answers agree (" + seconds + " s)");
    }
    if (!bench.quick() && !report.headlines().isEmpty()) {
      System.err.println("Chart: " + Chart.update(outFolder, report.headlines()));
    }
    return CommandLine.ExitCode.OK;
  }
}
