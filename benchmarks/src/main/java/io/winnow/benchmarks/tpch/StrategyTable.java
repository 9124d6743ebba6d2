package io.winnow.benchmarks.tpch;

import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.JdbcContender;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Profiled;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Server;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One query under each filter strategy, beside the evaluations that the paper reports. */
final class StrategyTable {
  private static final int WARM_UP_RUNS = 15;
  private static final int TIMED_RUNS = 11;

  private StrategyTable() {}

  static void report(
      Bench bench, Path folder, Query query, Answer expected, Map<FilterStrategy, String> paper)
      throws IOException, SQLException {
    Map<FilterStrategy, List<Profiled>> timed = new EnumMap<>(FilterStrategy.class);
    try (Server server = bench.engines().start(Jvm.current())) {
      Map<FilterStrategy, JdbcContender> entrants = bench.engines().strategies(server, folder);
      // The strategies take turns, so that none has the JVM colder than another.
      for (int run = bench.size(-WARM_UP_RUNS, 0); run < bench.size(TIMED_RUNS, 1); run++) {
        for (Map.Entry<FilterStrategy, JdbcContender> entrant : entrants.entrySet()) {
          Profiled result = entrant.getValue().profile("/* " + run + " */ " + query.sql());
          result.answer().expect(expected, query.sql());
          if (run >= 0) {
            timed.computeIfAbsent(entrant.getKey(), strategy -> new ArrayList<>()).add(result);
          }
        }
      }
    }
    List<List<String>> rows = new ArrayList<>();
    timed.forEach(
        (strategy, runs) ->
            rows.add(
                List.of(
                    "`" + strategy.optionValue() + "`",
                    Figures.count((long) median(runs, Profiled::evaluations)),
                    Figures.millis(median(runs, Profiled::planningMillis)),
                    Figures.millis(median(runs, Profiled::runMillis)),
                    paper.getOrDefault(strategy, ""))));
    bench.report().table(List.of(query.label(), "Evaluations", "Planning", "Run", "Paper"), rows);
  }

  private static double median(List<Profiled> runs, ToDoubleFunction<Profiled> figure) {
    return Figures.median(runs.stream().mapToDouble(figure).toArray());
  }
}
