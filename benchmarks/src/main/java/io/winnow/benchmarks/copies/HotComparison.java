package io.winnow.benchmarks.copies;

import com.google.common.collect.Lists;
import io.winnow.benchmarks.data.Copy;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Lineup;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Each copy in a new JVM with default options: how it warms, and then its speed beside DuckDB. */
record HotComparison(Bench bench, Workload workload, Contender duckDb) {
  /** Copies that race together share DuckDB's turns, but each holds a cache in memory. */
  private static final int COPIES_AT_ONCE = 3;

  void run() throws IOException, SQLException {
    List<Copy> copies = bench.options().copies(bench.quick());
    List<List<String>> warmingRows = new ArrayList<>();
    bench.report().paragraph("With the cache hot:");
    for (List<Copy> group : Lists.partition(copies, COPIES_AT_ONCE)) {
      try (Lineup<Contender> lineup = new Lineup<>()) {
        for (Copy copy : group) {
          Path folder = bench.arrow(workload.data(), copy);
          Contender winnow = lineup.add(bench.engines().winnow(copy.title(), folder));
          if (!workload.warmUp().isEmpty()) {
            warmingRows.add(Warming.measure(bench, winnow, folder, workload.warmUp()).row(copy));
          }
        }
        List<Contender> winnows = lineup.all();
        if (group.contains(copies.get(0))) {
          addBaseline(lineup, copies.get(0));
        }
        Race race = bench.race(List.of(), workload.queries(), lineup.after(duckDb));
        bench.report().summary(race, duckDb);
        for (Contender winnow : winnows) {
          bench
              .report()
              .headline(
                  workload.name() + ", " + winnow.name() + ", hot", race.speedUp(winnow, duckDb));
        }
      }
    }
    if (!warmingRows.isEmpty()) {
      bench
          .report()
          .paragraph(
              "Warming, over %s other queries in a new JVM:"
                  .formatted(Figures.count(workload.warmUp().size())));
      bench.report().table(Warming.HEADER, warmingRows);
    }
  }

  /** It gets the same queries to warm with. */
  private void addBaseline(Lineup<Contender> lineup, Copy copy) throws IOException, SQLException {
    Path folder = bench.data().copy(workload.data(), copy);
    Contender baseline = bench.engines().baseline("Baseline, " + copy.title(), folder);
    if (baseline != null) {
      bench.warm(lineup.add(baseline), workload.warmUp());
    }
  }
}
