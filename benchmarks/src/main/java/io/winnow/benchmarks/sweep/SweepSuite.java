package io.winnow.benchmarks.sweep;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Suite;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Each scalar, aggregate and window function on a million rows. */
public final class SweepSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    int rowCount = bench.size(1_000_000, 3000);
    Dataset data = SweepData.of(bench, rowCount);
    Path folder = bench.arrow(data);
    List<Query> compared = new ArrayList<>();
    List<Query> alone = new ArrayList<>();
    for (SweepCall call : SweepCall.all()) {
      (call.duckDbText() == null ? alone : compared).add(call.toQuery());
    }
    bench.report().heading("every function, on " + Figures.count(rowCount) + " rows");
    try (Contender duckDb = bench.engines().duckDb(data)) {
      bench.compareFixed("every function", duckDb, folder, compared);
    }
    List<Query> chosen = bench.options().chosen(alone);
    if (!chosen.isEmpty()) {
      bench.report().paragraph("Those that DuckDB lacks:");
      try (Contender winnow = bench.engines().winnow("Winnow", folder)) {
        bench.report().eachQuery(bench.race(chosen, chosen, List.of(winnow)), false);
      }
    }
  }
}
