package io.winnow.benchmarks.forest;

import io.winnow.benchmarks.copies.CopyComparison;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.sql.SQLException;

/** The paper's synthetic queries as {@code count(*)}, on 24 int32 columns. */
public final class ForestSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    CopyComparison.run(bench, Workload.forest(bench), /* onlyCounts= */ true);
  }
}
