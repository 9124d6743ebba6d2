package io.winnow.benchmarks.copies;

import io.winnow.benchmarks.data.Copy;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Engines;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Lineup;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Each copy with the cache off: beside DuckDB's loaded tables, and beside peers on that file. */
record UncachedComparison(Bench bench, Workload workload, Contender duckDb) {
  private static final double WARM_UP_MILLIS = 5000;

  /** These queries are long enough that one round is steady, and more would take many minutes. */
  private static final int ROUNDS = 1;

  void run(int peerQueries) throws IOException, SQLException {
    List<Copy> copies = bench.options().copies(bench.quick());
    List<List<String>> peerRows = new ArrayList<>();
    try (Lineup<Contender> lineup = new Lineup<>()) {
      for (Copy copy : copies) {
        Path folder = bench.arrow(workload.data(), copy);
        Contender winnow =
            lineup.add(bench.engines().winnow(copy.title(), folder, Engines.CACHE_OFF));
        warm(winnow);
        if (peerQueries > 0) {
          peerRows.add(
              besidePeers(winnow, copy, folder, Workload.first(peerQueries, workload.queries())));
        }
      }
      Race race = Race.run(workload.queries(), ROUNDS, lineup.after(duckDb));
      bench.report().paragraph("With the cache off:");
      bench.report().summary(race, duckDb);
      for (Contender winnow : lineup.all()) {
        bench
            .report()
            .headline(
                workload.name() + ", " + winnow.name() + ", cache off",
                race.speedUp(winnow, duckDb));
      }
    }
    if (peerQueries > 0) {
      bench.report().paragraph("The first " + peerQueries + " at most, all on the same file:");
      bench
          .report()
          .table(List.of("", "Winnow", "Polars", "ClickHouse", "Against the faster"), peerRows);
    }
  }

  private void warm(Contender winnow) throws SQLException {
    bench.warmPlanner(winnow, workload.warmUp());
    double spent = 0;
    for (int q = 0; q < workload.warmUp().size() && spent < WARM_UP_MILLIS; q++) {
      spent += Race.run(List.of(workload.warmUp().get(q)), 1, List.of(winnow)).meanMillis(winnow);
    }
  }

  private List<String> besidePeers(Contender winnow, Copy copy, Path folder, List<Query> queries)
      throws IOException, SQLException {
    try (Lineup<Contender> peers = new Lineup<>()) {
      String table = workload.data().tables().get(0).name();
      boolean isStream = copy == Copy.STREAM;
      // Polars can load a stream whole, but cannot scan one.
      Contender polars = isStream ? null : peers.add(NodePeer.polars(bench, table, folder));
      Contender clickHouse = peers.add(NodePeer.clickHouse(bench, table, folder, isStream));
      Race race =
          bench.race(Workload.first(1, workload.warmUp()), queries, ROUNDS, peers.after(winnow));
      double fastest = peers.all().stream().mapToDouble(race::meanMillis).min().orElseThrow();
      return List.of(
          copy.title(),
          Figures.millis(race.meanMillis(winnow)),
          polars == null ? "" : Figures.millis(race.meanMillis(polars)),
          Figures.millis(race.meanMillis(clickHouse)),
          Figures.times(fastest / race.meanMillis(winnow)));
    }
  }
}
