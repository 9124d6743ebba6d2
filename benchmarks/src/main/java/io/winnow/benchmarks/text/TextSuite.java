package io.winnow.benchmarks.text;

import io.winnow.benchmarks.copies.CopyComparison;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.sql.SQLException;

/** Counts of log rows under filters that mix numeric tests, string IN and LIKE. */
public final class TextSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    CopyComparison.run(bench, Workload.text(bench), /* onlyCounts= */ true);
  }
}
