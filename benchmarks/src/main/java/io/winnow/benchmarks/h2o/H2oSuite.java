package io.winnow.benchmarks.h2o;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.SqlFiles;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Ten groupings and five joins. Their results have up to as many rows as their input, so each is
 * summed up by a query that reads every one of its values, and that summary is compared.
 */
public final class H2oSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    int rowCount = bench.size(10_000_000, 20_000);
    Dataset data = H2oData.of(bench, rowCount);
    List<Query> queries = new ArrayList<>();
    for (String line : SqlFiles.lines(H2oSuite.class, "h2o.sql")) {
      String[] parts = line.split(": ", 2);
      queries.add(Query.of(parts[0], parts[1]));
    }
    bench.report().heading("H2O, on " + Figures.count(rowCount) + " rows");
    try (Contender duckDb = bench.engines().duckDb(data)) {
      bench.compareFixed("H2O", duckDb, bench.arrow(data), queries);
    }
  }
}
