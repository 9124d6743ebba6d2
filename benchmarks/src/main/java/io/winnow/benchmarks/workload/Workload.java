package io.winnow.benchmarks.workload;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import java.io.IOException;
import java.util.List;

/**
 * One table and the queries that are timed on it.
 *
 * @param warmUp others of the same kind
 */
public record Workload(
    String name, String description, Dataset data, List<Query> warmUp, List<Query> queries) {

  /** The paper's synthetic queries as {@code count(*)}, on 24 int32 columns. */
  public static Workload forest(Bench bench) throws IOException {
    Forest forest = new Forest(bench);
    int rowCount = forestRows(bench);
    return of(
        bench,
        "forest",
        Figures.count(rowCount) + " rows (" + forest.description() + ")",
        forest.dataset(rowCount),
        forest.queries(bench.random("warm-up"), warmUpCount(bench)),
        forest.queries(bench.random("queries"), bench.size(30, 6)));
  }

  /** Counts of log rows under filters that mix numeric tests, string IN and LIKE. */
  public static Workload text(Bench bench) {
    return onLogs(
        bench,
        "text",
        new LogFilters(bench.random("warm-up")).counts(warmUpCount(bench)),
        new LogFilters(bench.random("queries")).counts(bench.size(30, 15)));
  }

  /** Such filters under GROUP BY, and under ORDER BY with a LIMIT. */
  public static Workload dashboard(Bench bench) {
    return onLogs(
        bench,
        "dashboard",
        DashboardQueries.of(bench.random("dashboard warm-up"), warmUpCount(bench)),
        DashboardQueries.of(bench.random("dashboard"), bench.size(24, 12)));
  }

  public static int forestRows(Bench bench) {
    return bench.size(20_000_000, 70_000);
  }

  /** The first few of a list, or all of a shorter one. */
  public static List<Query> first(int count, List<Query> queries) {
    return queries.subList(0, Math.min(count, queries.size()));
  }

  private static int warmUpCount(Bench bench) {
    return bench.size(bench.options().warmUpQueries(), 0);
  }

  private static Workload onLogs(
      Bench bench, String name, List<Query> warmUp, List<Query> queries) {
    int rowCount = bench.size(5_000_000, 30_000);
    String description = Figures.count(rowCount) + " log rows";
    return of(bench, name, description, Logs.dataset(bench, rowCount), warmUp, queries);
  }

  private static Workload of(
      Bench bench,
      String name,
      String description,
      Dataset data,
      List<Query> warmUp,
      List<Query> queries) {
    return new Workload(
        name, description, data, warmUp, first(bench.options().maxQueries(), queries));
  }
}
