package io.winnow.benchmarks.copies;

import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.SuiteOptions.CacheState;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** Measures a workload on every copy that the run asks for. */
public final class Comparisons {
  private Comparisons() {}

  /**
   * @param onlyCounts whether each query gives one count, so that Polars and ClickHouse can join in
   */
  public static void run(Bench bench, Workload workload, boolean onlyCounts)
      throws IOException, SQLException {
    bench.report().heading(workload.name());
    bench
        .report()
        .paragraph(workload.queries().size() + " queries on " + workload.description() + ".");
    try (Contender duckDb = bench.engines().duckDb(workload.data())) {
      Race.run(Workload.first(3, workload.warmUp()), 1, List.of(duckDb));
      if (bench.options().measures(CacheState.HOT)) {
        new HotComparison(bench, workload, duckDb).run();
      }
      if (bench.options().measures(CacheState.OFF)) {
        int peerQueries = onlyCounts ? bench.size(bench.options().peerQueries(), 0) : 0;
        new UncachedComparison(bench, workload, duckDb).run(peerQueries);
      }
    }
  }
}
