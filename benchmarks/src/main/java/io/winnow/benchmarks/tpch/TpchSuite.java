package io.winnow.benchmarks.tpch;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Report;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.TpchData;
import io.winnow.benchmarks.workload.TpchQueries;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** TPC-H at scale 1 (0.01 when quick), and the paper's two queries with ORs across a join. */
public final class TpchSuite implements Suite {
  private static final Map<FilterStrategy, String> PAPER_TPCH_Q19 =
      Map.of(
          FilterStrategy.EVALPRED, "10.8M evaluations",
          FilterStrategy.NO_OR_OPT, "10.9M evaluations",
          FilterStrategy.BDC, "61.1M evaluations",
          FilterStrategy.TDACB, "416 s of planning");
  private static final Map<FilterStrategy, String> PAPER_CH_Q19 =
      Map.of(
          FilterStrategy.EVALPRED, "77.3M evaluations",
          FilterStrategy.NO_OR_OPT, "102M evaluations",
          FilterStrategy.GREEDY, "89.2M evaluations",
          FilterStrategy.BDC, "118M evaluations");

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    tpch(bench);
    if (bench.options().runs("ch")) {
      chBenchmark(bench);
    }
  }

  private static void tpch(Bench bench) throws IOException, SQLException {
    Dataset data = TpchData.of(bench);
    Path folder = bench.arrow(data);
    Report report = bench.report();
    try (Contender duckDb = bench.engines().duckDb(data)) {
      report.heading("TPC-H");
      bench.compareFixed("TPC-H, all 22 queries", duckDb, folder, TpchQueries.all());
      if (!bench.options().runs("variants")) {
        return;
      }

      report.heading("TPC-H Q19 with new constants each time");
      List<Query> variants = TpchQueries.newQ19s(bench.random("Q19"), bench.size(40, 4));
      int half = variants.size() / 2;
      report.headline(
          "TPC-H Q19",
          bench.compare(
              duckDb, folder, variants.subList(0, half), variants.subList(half, variants.size())));

      Query standard = TpchQueries.standard(19);
      StrategyTable.report(bench, folder, standard, duckDb.run(standard), PAPER_TPCH_Q19);
    }
  }

  private static void chBenchmark(Bench bench) throws IOException, SQLException {
    int lineCount = bench.size(15_000_000, 50_000);
    Dataset data = ChBenchmark.dataset(bench, lineCount, bench.size(100_000, 1_000));
    Path folder = bench.arrow(data);
    Query query = ChBenchmark.Q19;
    try (Contender duckDb = bench.engines().duckDb(data)) {
      bench.report().heading("CH-benchmark Q19 on " + Figures.count(lineCount) + " order lines");
      bench.compare(duckDb, folder, Collections.nCopies(40, query), List.of(query));
      StrategyTable.report(bench, folder, query, duckDb.run(query), PAPER_CH_Q19);
      bench
          .report()
          .paragraph(
              "The paper filters rows that are already joined. Winnow's evaluations are those of"
                  + " both scans, the join's key leaf included, and of the joined rows that are"
                  + " left; a leaf that block statistics decide is not evaluated.");
    }
  }
}
