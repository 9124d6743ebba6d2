package io.winnow.benchmarks.patterns;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.LogFilters;
import io.winnow.benchmarks.workload.Logs;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** The text suite's filters, each with at least one regular expression or JSON test. */
public final class PatternsSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    int rowCount = bench.size(1_000_000, 6000);
    Dataset data = Logs.withJson(bench, rowCount);
    List<Query> warmUp = new LogFilters(bench.random("warm-up")).countsWithRegexAndJson(30);
    List<Query> queries =
        new LogFilters(bench.random("queries")).countsWithRegexAndJson(bench.size(20, 6));
    bench.report().heading("regular expressions and JSON on " + Figures.count(rowCount) + " rows");
    try (Contender duckDb = bench.engines().duckDb(data)) {
      bench.compare(duckDb, bench.arrow(data), warmUp, queries);
    }
  }
}
