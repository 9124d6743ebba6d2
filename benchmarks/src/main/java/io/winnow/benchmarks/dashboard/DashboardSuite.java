package io.winnow.benchmarks.dashboard;

import io.winnow.benchmarks.copies.CopyComparison;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.sql.SQLException;

/** The text suite's filters under GROUP BY, and under ORDER BY with a LIMIT. */
public final class DashboardSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    CopyComparison.run(bench, Workload.dashboard(bench), /* onlyCounts= */ false);
  }
}
