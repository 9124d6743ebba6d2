package io.winnow.benchmarks.calcite;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.TpchData;
import io.winnow.benchmarks.workload.TpchQueries;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Dashboard and TPC-H through plain {@code jdbc:calcite:} and a model file, beside DuckDB. */
public final class CalciteSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    dashboard(bench);
    Dataset data = TpchData.of(bench);
    Path folder = bench.arrow(data);
    try (Contender duckDb = new CalciteTypedDuckDb(bench.engines().duckDb(data))) {
      allOfTpch(bench, duckDb, folder);
      List<Query> variants = TpchQueries.newQ19s(bench.random("Q19"), bench.size(60, 3));
      int warmUpCount = variants.size() * 2 / 3;
      compare(
          bench,
          "TPC-H Q19",
          duckDb,
          folder,
          variants.subList(0, warmUpCount),
          variants.subList(warmUpCount, variants.size()));
    }
  }

  private static void dashboard(Bench bench) throws IOException, SQLException {
    Workload dashboard = Workload.dashboard(bench);
    try (Contender duckDb = new CalciteTypedDuckDb(bench.engines().duckDb(dashboard.data()))) {
      compare(
          bench,
          "dashboard",
          duckDb,
          bench.arrow(dashboard.data()),
          dashboard.warmUp(),
          dashboard.queries());
    }
  }

  private static void compare(
      Bench bench,
      String label,
      Contender duckDb,
      Path folder,
      List<Query> warmUp,
      List<Query> queries)
      throws IOException, SQLException {
    try (Contender calcite = bench.engines().calcite(folder)) {
      Race.run(bench.quick() ? List.of() : warmUp, 2, List.of(calcite));
      Race race = bench.race(Workload.first(3, warmUp), queries, List.of(duckDb, calcite));
      bench.report().heading(label + " through jdbc:calcite:");
      bench.report().summary(race, duckDb);
      bench.report().headline(label + ", jdbc:calcite:", race.speedUp(calcite, duckDb));
    }
  }

  /** Goes on past a query that fails, so that one run shows them all. */
  private static void allOfTpch(Bench bench, Contender duckDb, Path folder)
      throws IOException, SQLException {
    List<List<String>> rows = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    Contender calcite = bench.engines().calcite(folder);
    try {
      for (Query query : TpchQueries.all()) {
        try {
          Race race = bench.race(List.of(query), List.of(query), 1, List.of(duckDb, calcite));
          rows.add(
              List.of(
                  query.label(),
                  Figures.millis(race.meanMillis(duckDb)),
                  Figures.millis(race.meanMillis(calcite))));
        } catch (SQLException | IllegalStateException e) {
          failures.add(query.label() + ": " + e.getMessage());
          calcite.close();
          calcite = bench.engines().calcite(folder);
        }
      }
    } finally {
      calcite.close();
    }
    bench.report().heading("TPC-H through jdbc:calcite:");
    bench.report().paragraph(rows.size() + " answers agree. Each time is that of a second run.");
    bench.report().table(List.of("Query", duckDb.name(), calcite.name()), rows);
    if (!failures.isEmpty()) {
      throw new IllegalStateException(String.join("\n", failures));
    }
  }
}
