package io.winnow.benchmarks.tpch;

import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.jdbc.QueryProfile;
import io.winnow.jdbc.WinnowStatement;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One query under each filter strategy, beside the evaluations that the paper reports. */
final class StrategyTable {
  private static final int WARM_UP_RUNS = 40;
  private static final int TIMED_RUNS = 11;

  private record Entrant(FilterStrategy strategy, Connection connection, List<QueryProfile> runs) {}

  private StrategyTable() {}

  static void report(
      Bench bench, Path folder, Query query, Answer expected, Map<FilterStrategy, String> paper)
      throws SQLException {
    List<Entrant> entrants = new ArrayList<>();
    try {
      for (FilterStrategy strategy : FilterStrategy.values()) {
        String url = bench.url(folder, "strategy=" + strategy.optionValue());
        entrants.add(new Entrant(strategy, DriverManager.getConnection(url), new ArrayList<>()));
      }
      // The strategies take turns, so that none has the JVM colder than another.
      for (int run = bench.size(-WARM_UP_RUNS, 0); run < bench.size(TIMED_RUNS, 1); run++) {
        for (Entrant entrant : entrants) {
          QueryProfile profile =
              profile(entrant.connection(), "/* " + run + " */ " + query.sql(), expected);
          if (run >= 0) {
            entrant.runs().add(profile);
          }
        }
      }
    } finally {
      for (Entrant entrant : entrants) {
        entrant.connection().close();
      }
    }
    List<List<String>> rows = new ArrayList<>();
    for (Entrant entrant : entrants) {
      FilterStrategy strategy = entrant.strategy();
      List<QueryProfile> runs = entrant.runs();
      rows.add(
          List.of(
              "`" + strategy.optionValue() + "`",
              Figures.count((long) median(runs, QueryProfile::evaluations)),
              Figures.millis(median(runs, run -> run.planningTime().toNanos() / 1e6)),
              Figures.millis(median(runs, run -> run.runTime().toNanos() / 1e6)),
              paper.getOrDefault(strategy, "")));
    }
    bench.report().table(List.of(query.label(), "Evaluations", "Planning", "Run", "Paper"), rows);
  }

  private static QueryProfile profile(Connection connection, String sql, Answer expected)
      throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(sql)) {
      String difference = Answer.read(results, System.nanoTime()).differenceFrom(expected, true);
      if (difference != null) {
        throw new IllegalStateException("Winnow and DuckDB disagree: " + difference + "\n" + sql);
      }
      return statement.unwrap(WinnowStatement.class).profile();
    }
  }

  private static double median(List<QueryProfile> runs, ToDoubleFunction<QueryProfile> figure) {
    return Figures.median(runs.stream().mapToDouble(figure).toArray());
  }
}
