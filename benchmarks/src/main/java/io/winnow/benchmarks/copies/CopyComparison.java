package io.winnow.benchmarks.copies;

import com.google.common.collect.Lists;
import io.winnow.benchmarks.data.Copy;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Chart;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Engines;
import io.winnow.benchmarks.harness.Lineup;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.SuiteOptions.CacheState;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures a workload on each copy, in two new JVMs: one with default options, which gets hot, and
 * one with the cache off.
 */
public final class CopyComparison {
  /** Copies that race together share DuckDB's turns, but each holds a cache in memory. */
  private static final int COPIES_AT_ONCE = 3;

  /** Those queries are long enough for one round, and more would take many minutes. */
  private static final int UNCACHED_ROUNDS = 1;

  private final Bench bench;
  private final Workload workload;
  private final Contender duckDb;
  private final int peerQueries;
  private final List<List<String>> warmingRows = new ArrayList<>();
  private final List<List<String>> peerRows = new ArrayList<>();

  private CopyComparison(Bench bench, Workload workload, Contender duckDb, int peerQueries) {
    this.bench = bench;
    this.workload = workload;
    this.duckDb = duckDb;
    this.peerQueries = peerQueries;
  }

  /**
   * @param onlyCounts whether each query gives one count, so that Polars and ClickHouse can join in
   */
  public static void run(Bench bench, Workload workload, boolean onlyCounts)
      throws IOException, SQLException {
    bench.report().heading(workload.name());
    bench
        .report()
        .paragraph(workload.queries().size() + " queries on " + workload.description() + ".");
    int peerQueries = onlyCounts ? bench.size(bench.options().peerQueries(), 0) : 0;
    try (Contender duckDb = bench.engines().duckDb(workload.data())) {
      Race.run(Workload.first(3, workload.warmUp()), 1, List.of(duckDb));
      new CopyComparison(bench, workload, duckDb, peerQueries).compareAll();
    }
  }

  private void compareAll() throws IOException, SQLException {
    List<Copy> copies = bench.options().copies(bench.quick());
    for (List<Copy> group : Lists.partition(copies, COPIES_AT_ONCE)) {
      try (Lineup<Contender> hot = new Lineup<>();
          Lineup<Contender> uncached = new Lineup<>()) {
        for (Copy copy : group) {
          start(copy, hot, uncached);
        }
        if (group.contains(copies.get(0))) {
          addBaseline(copies.get(0), hot, uncached);
        }
        if (bench.options().measures(CacheState.HOT)) {
          report(
              CacheState.HOT, bench.race(List.of(), workload.queries(), hot.after(duckDb)), group);
        }
        if (bench.options().measures(CacheState.OFF)) {
          report(
              CacheState.OFF,
              Race.run(workload.queries(), UNCACHED_ROUNDS, uncached.after(duckDb)),
              group);
        }
      }
    }
    if (!warmingRows.isEmpty()) {
      bench.report().paragraph("Warming, over " + workload.warmUp().size() + " other queries:");
      bench.report().table(Warming.HEADER, warmingRows);
    }
    if (!peerRows.isEmpty()) {
      bench.report().paragraph("Up to " + peerQueries + " queries, each reading the file anew:");
      bench.report().table(NodePeer.HEADER, peerRows);
    }
  }

  /** Adds the copy's contenders, and warms them. */
  private void start(Copy copy, Lineup<Contender> hot, Lineup<Contender> uncached)
      throws IOException, SQLException {
    Path folder = bench.arrow(workload.data(), copy);
    Contender off = uncached.add(bench.engines().winnow(copy.title(), folder, Engines.CACHE_OFF));
    if (bench.options().measures(CacheState.HOT)) {
      Contender cached = hot.add(bench.engines().winnow(copy.title(), folder));
      if (!workload.warmUp().isEmpty()) {
        warmingRows.add(Warming.measure(bench, cached, off, workload.warmUp()).row(copy));
      }
    } else {
      Warming.inTurns(List.of(off), workload.warmUp());
    }
    if (bench.options().measures(CacheState.OFF) && peerQueries > 0) {
      peerRows.add(NodePeer.compare(bench, workload, peerQueries, off, copy, folder));
    }
  }

  /** It has default options in both races, and gets the same queries to warm with. */
  private void addBaseline(Copy copy, Lineup<Contender> hot, Lineup<Contender> uncached)
      throws IOException, SQLException {
    Path folder = bench.data().copy(workload.data(), copy);
    Contender baseline = bench.engines().baseline("Baseline, " + copy.title(), folder);
    if (baseline != null) {
      bench.warm(hot.add(uncached.add(baseline)), workload.warmUp());
    }
  }

  private void report(CacheState state, Race race, List<Copy> group) {
    boolean isHot = state == CacheState.HOT;
    bench.report().paragraph(isHot ? "Hot:" : "With the cache off:");
    bench.report().summary(race, duckDb);
    // DuckDB comes first, and any baseline last.
    for (Contender winnow : race.contenders().subList(1, 1 + group.size())) {
      String label = workload.name() + ": " + winnow.name() + (isHot ? "" : Chart.CACHE_OFF);
      bench.report().headline(label, race.speedUp(winnow, duckDb));
    }
  }
}
