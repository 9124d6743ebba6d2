package io.winnow.spark.jobs;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.BenchOptions;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.workload.Forest;
import io.winnow.benchmarks.workload.LogFilters;
import io.winnow.benchmarks.workload.Logs;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** Races the queries of the forest and text suites in one Spark, on Arrow files and on Parquet. */
@CommandLine.Command(
    name = "benchmark",
    description = "Compares Winnow with Parquet in a local Spark, and prints Markdown.",
    showDefaultValues = true,
    sortOptions = false)
final class BenchmarkJob implements Callable<Integer> {
  private static final int QUERIES = 30;
  private static final int QUICK_QUERIES = 6;
  private static final int WARM_UP_QUERIES = 15;

  enum Workload {
    FOREST,
    TEXT
  }

  @CommandLine.Parameters(paramLabel = "WORKLOAD", description = "forest or text; both if none.")
  private List<Workload> workloads = new ArrayList<>();

  @CommandLine.Mixin
  private BenchOptions options =
      new BenchOptions(SparkHome.folder().resolve("../../../benchmarks/target/data").normalize());

  @CommandLine.Option(names = "--rounds", description = "How often each query is timed.")
  private int rounds = 2;

  @Override
  public Integer call() throws IOException, SQLException {
    Bench bench = options.reportingTo(new PrintStream(System.out, true, StandardCharsets.UTF_8));
    if (rounds < 1 || bench.threads() < 1) {
      System.err.println("--rounds and --threads must be at least 1.");
      return CommandLine.ExitCode.USAGE;
    }
    try (SparkSession spark = SparkHome.session("local[" + bench.threads() + "]").getOrCreate()) {
      bench
          .report()
          .paragraph(
              "Spark %s, Java %s, %s threads, seed %s."
                  .formatted(spark.version(), Runtime.version(), bench.threads(), bench.seed()));
      for (Workload workload : workloads.isEmpty() ? List.of(Workload.values()) : workloads) {
        switch (workload) {
          case FOREST -> forest(bench, spark);
          case TEXT -> text(bench, spark);
        }
      }
    }
    return CommandLine.ExitCode.OK;
  }

  private void forest(Bench bench, SparkSession spark) throws IOException, SQLException {
    Forest forest = new Forest(bench);
    int rowCount = bench.size(20_000_000, 70_000);
    bench.report().heading("forest");
    bench.report().paragraph(Figures.count(rowCount) + " rows: " + forest.description() + ".");
    compare(
        bench,
        spark,
        forest.dataset(rowCount),
        forest.queries(bench.random("warm-up"), WARM_UP_QUERIES),
        forest.queries(bench.random("queries"), bench.size(QUERIES, QUICK_QUERIES)));
  }

  private void text(Bench bench, SparkSession spark) throws IOException, SQLException {
    int rowCount = bench.size(5_000_000, 30_000);
    bench.report().heading("text");
    bench.report().paragraph(Figures.count(rowCount) + " rows.");
    compare(
        bench,
        spark,
        Logs.dataset(bench, rowCount),
        new LogFilters(bench.random("warm-up")).counts(WARM_UP_QUERIES),
        new LogFilters(bench.random("queries")).counts(bench.size(QUERIES, QUICK_QUERIES)));
  }

  private void compare(
      Bench bench, SparkSession spark, Dataset data, List<Query> warmUp, List<Query> queries)
      throws IOException, SQLException {
    String table = data.tables().get(0).name();
    Path arrow = bench.arrow(data);
    Path parquet =
        bench
            .data()
            .cached(
                data.name() + "-parquet",
                folder ->
                    spark
                        .read()
                        .format("winnow")
                        .load(arrow.toString())
                        .write()
                        .mode(SaveMode.Append)
                        .parquet(folder.toString()));
    Contender baseline =
        SparkContender.of(name("Parquet", parquet), spark, table, "parquet", parquet);
    Contender winnow = SparkContender.of(name("Winnow", arrow), spark, table, "winnow", arrow);
    Race race = bench.race(warmUp, queries, rounds, List.of(baseline, winnow));
    bench.report().paragraph("All " + race.queries().size() + " answers agree.");
    if (!bench.quick()) {
      bench.report().summary(race, baseline);
    }
  }

  private static String name(String format, Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      long megabytes = files.mapToLong(file -> file.toFile().length()).sum() / 1_000_000;
      return format + ", " + Figures.count(megabytes) + " MB";
    }
  }
}
