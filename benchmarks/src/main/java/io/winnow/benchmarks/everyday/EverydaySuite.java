package io.winnow.benchmarks.everyday;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.EventLogs;
import java.io.IOException;
import java.sql.SQLException;

/** Groupings, functions, windows and sorts of log rows. */
public final class EverydaySuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Dataset data = EventLogs.dataset(bench);
    bench.report().heading("everyday, on " + Figures.count(EventLogs.rowCount(bench)) + " rows");
    try (Contender duckDb = bench.engines().duckDb(data)) {
      bench.compareFixed(
          "everyday", duckDb, bench.arrow(data), EventLogs.queries(bench, "everyday"));
    }
  }
}
