package io.winnow.benchmarks.planners;

import static java.util.Objects.requireNonNull;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.JdbcContender;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Profiled;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Server;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.RandomTrees;
import io.winnow.benchmarks.workload.Workload;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.predicates.LeafEstimate;
import io.winnow.predicates.PredicatePlan;
import io.winnow.predicates.PredicateTree;
import io.winnow.predicates.Strategy;
import io.winnow.predicates.internal.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** The strategies against each other, the time that the exact ones plan for, and skipping. */
public final class PlannersSuite implements Suite {
  private static final int PLANNED_LEAVES = 16;

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    bench.report().heading("planning " + PLANNED_LEAVES + " leaves");
    reportPlanningTimes(bench);
    int rowCount = bench.size(8_000_000, 20_000);
    for (Scenario scenario : Scenario.values()) {
      bench.report().heading(scenario.title());
      compareStrategies(bench, scenario, rowCount);
    }
    compareWithNoOrOpt(bench, Workload.forest(bench));
    compareWithNoOrOpt(bench, Workload.text(bench));
    bench.report().heading("skipping on time-ordered data");
    reportSkipping(bench, rowCount);
  }

  private static void reportPlanningTimes(Bench bench) {
    List<List<String>> rows = new ArrayList<>();
    for (Strategy strategy : Strategy.values()) {
      SplittableRandom random = bench.random("planning");
      double[] millis = new double[bench.size(40, 2)];
      for (int i = 0; i < millis.length; ) {

        PredicateTree<Integer> tree = RandomTrees.shape(random, 2 + i % 3, PLANNED_LEAVES);
        if (new Shape(tree, leaf -> {}).leafCount() == PLANNED_LEAVES) {
          long start = System.nanoTime();
          PredicatePlan.of(
              tree,
              strategy,
              leaf -> new LeafEstimate(random.nextDouble(0.1, 0.9), random.nextDouble(1, 10)));
          millis[i++] = (System.nanoTime() - start) / 1e6;
        }
      }
      rows.add(
          List.of(
              "`" + FilterStrategy.valueOf(strategy.name()).optionValue() + "`",
              Figures.millis(Figures.median(millis)),
              Figures.millis(Arrays.stream(millis).max().orElseThrow())));
    }
    bench.report().table(List.of("Strategy", "Median", "Slowest, before the JIT included"), rows);
  }

  private static void compareStrategies(Bench bench, Scenario scenario, int rowCount)
      throws IOException, SQLException {
    Path folder = bench.arrow(scenario.dataset(bench, rowCount));
    try (Server server = bench.engines().start(Jvm.current())) {
      List<Contender> contenders = List.copyOf(bench.engines().strategies(server, folder).values());
      List<Query> warmUp = scenario.queries(bench.random("warm-up"), 25);
      bench.warm(contenders.get(FilterStrategy.AUTO.ordinal()), warmUp);
      Race race =
          bench.race(
              warmUp, scenario.queries(bench.random("queries"), bench.size(20, 2)), contenders);
      bench.report().summary(race, contenders.get(FilterStrategy.EVALPRED.ordinal()));
      Contender auto = contenders.get(FilterStrategy.AUTO.ordinal());
      Contender fastest =
          contenders.stream()
              .filter(other -> !other.equals(auto))
              .min(Comparator.comparingDouble(race::meanMillis))
              .orElseThrow();
      bench
          .report()
          .paragraph(
              "`auto` takes %s the time of the fastest other strategy, %s, on %s rows."
                  .formatted(
                      Figures.times(race.speedUp(fastest, auto)),
                      fastest.name(),
                      Figures.count(rowCount)));
    }
  }

  /** Shows what scheduling the leaves of an OR gains. */
  private static void compareWithNoOrOpt(Bench bench, Workload workload)
      throws IOException, SQLException {
    Path folder = bench.arrow(workload.data());
    bench.report().heading("`auto` and `no-or-opt` on " + workload.name());
    try (Server server = bench.engines().start(Jvm.current())) {
      Map<FilterStrategy, JdbcContender> all = bench.engines().strategies(server, folder);
      JdbcContender plain = requireNonNull(all.get(FilterStrategy.NO_OR_OPT));
      JdbcContender auto = requireNonNull(all.get(FilterStrategy.AUTO));
      bench.warm(auto, workload.warmUp());
      List<Query> queries = workload.queries();
      bench.report().summary(bench.race(queries, queries, List.of(plain, auto)), plain);
      double[] ratios = new double[queries.size()];
      for (int q = 0; q < ratios.length; q++) {
        ratios[q] = evaluations(plain, queries.get(q)) / evaluations(auto, queries.get(q));
      }
      String mean = Figures.times(Figures.geometricMean(ratios));
      bench.report().paragraph("`no-or-opt` makes " + mean + " the evaluations of `auto`.");
    }
  }

  /** At least one, since statistics can decide a whole filter. */
  private static double evaluations(JdbcContender winnow, Query query) throws SQLException {
    return Math.max(1, winnow.profile(query.sql()).evaluations());
  }

  private static void reportSkipping(Bench bench, int rowCount) throws IOException, SQLException {
    DataType seconds = DataType.ticks(Kind.TIMESTAMP, 0);
    TableData events =
        TableData.of(
            "events",
            List.of(new Field("id", DataType.BIGINT, false), new Field("ts", seconds, false)),
            rowCount,
            (first, count) -> {
              long[] ids = LongStream.range(first, first + count).toArray();
              return List.of(
                  new LongVector(DataType.BIGINT, count, ids, null),
                  new LongVector(seconds, count, ids, null));
            });
    Path folder = bench.arrow(Dataset.of("ordered-" + rowCount, events));
    String sql =
        "SELECT count(*) FROM events WHERE ts < %s OR ts >= %s OR id = %s"
            .formatted(
                timestamp(rowCount / 200), timestamp(rowCount - rowCount / 200), rowCount / 2);
    List<List<String>> rows = new ArrayList<>();
    for (boolean skipping : new boolean[] {false, true}) {
      try (JdbcContender winnow =
          bench.engines().winnow("Winnow", folder, "skipping=" + skipping)) {
        for (int run = 1; run <= 3; run++) {
          Profiled result = winnow.profile(sql);
          result.answer().expect(Answer.count(rowCount / 100 + 1, 0), sql);
          rows.add(
              List.of(
                  skipping ? "on" : "off",
                  String.valueOf(run),
                  Figures.number(100 * result.shareOfBlocksRead()) + "%",
                  Figures.millis(result.runMillis())));
        }
      }
    }
    bench.report().table(List.of("Skipping", "Run", "Blocks read", "Run time"), rows);
  }

  private static String timestamp(long epochSecond) {
    return "TIMESTAMP '"
        + Instant.ofEpochSecond(epochSecond).toString().replace('T', ' ').replace('Z', '\'');
  }
}
