package io.winnow.benchmarks.conditions;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.EventLogs;
import io.winnow.benchmarks.workload.TpchData;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Conditions in CASE, FILTER, joins and sub-queries. The labels "forest" and "text" put those
 * workloads' random trees in the first two places, beside their time in WHERE.
 */
public final class ConditionsSuite implements Suite {
  private static final Pattern COUNT = Pattern.compile("count\\(\\*\\) (FROM \\w+) WHERE (.*)");

  /** Answers a count with its condition in another place. */
  private record Placement(String name, Contender winnow, String replacement) implements Contender {
    @Override
    public Answer run(Query query) throws SQLException {
      Matcher count = COUNT.matcher(query.sql());
      if (!count.find()) {
        throw new IllegalArgumentException("Not a filtered count: " + query.sql());
      }
      return winnow.run(Query.of(query.label(), count.replaceFirst(replacement)));
    }

    @Override
    public void close() throws SQLException {
      winnow.close();
    }
  }

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    List<Query> queries = EventLogs.queries(bench, "conditions");
    if (!bench.options().chosen(queries).isEmpty()) {
      Dataset logs = EventLogs.dataset(bench);
      Dataset tpch = TpchData.of(bench);
      bench.report().heading("conditions");
      try (Contender duckDb = bench.engines().duckDb(logs, tpch)) {
        bench.compareFixed("conditions", duckDb, bench.arrow(logs, tpch), queries);
      }
    }
    if (bench.options().runs("forest")) {
      placeTrees(bench, Workload.forest(bench));
    }
    if (bench.options().runs("text")) {
      placeTrees(bench, Workload.text(bench));
    }
  }

  private static void placeTrees(Bench bench, Workload workload) throws IOException, SQLException {
    bench.report().heading(workload.name() + "'s trees outside WHERE");
    try (Contender duckDb = bench.engines().duckDbOnDisk(workload.data());
        Contender where = bench.engines().winnow("WHERE", bench.arrow(workload.data()))) {
      List<Contender> places =
          List.of(
              where,
              new Placement("sum(CASE …)", where, "sum(CASE WHEN $2 THEN 1 ELSE 0 END) $1"),
              new Placement("FILTER", where, "count(*) FILTER (WHERE $2) $1"));
      Race.run(workload.queries(), 1, List.of(duckDb, where));
      bench.report().summary(bench.race(workload.warmUp(), workload.queries(), places), where);
    }
  }
}
