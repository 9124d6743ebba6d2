package io.winnow.benchmarks.tpcds;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.JdbcContender;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.SqlFiles;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** TPC-DS at scale 1: its 99 queries, four of which have two parts. */
public final class TpcdsSuite implements Suite {
  private static final int COUNT = 99;
  private static final Set<Integer> IN_TWO_PARTS = Set.of(14, 23, 24, 39);

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Dataset data = TpcdsData.of(bench);
    bench.report().heading("TPC-DS");
    try (JdbcContender duckDb = bench.engines().duckDb(data)) {
      // Winnow's meanings, which are PostgreSQL's.
      duckDb.execute(
          "SET default_null_order = 'nulls_last_on_asc_first_on_desc'",
          "SET integer_division = true");
      List<Query> queries = queries();
      // On the quick data a divisor may be a sum of zeros, which is an error.
      queries.removeIf(query -> bench.quick() && query.sql().contains("/"));
      bench.compareFixed("TPC-DS", duckDb, bench.arrow(data), queries);
    }
  }

  private static List<Query> queries() throws IOException {
    List<Query> queries = new ArrayList<>();
    for (int number = 1; number <= COUNT; number++) {
      for (String part : IN_TWO_PARTS.contains(number) ? List.of("a", "b") : List.of("")) {
        queries.add(query("q" + number + part));
      }
    }
    return queries;
  }

  /** The text that Spark tests with, in standard spellings. */
  private static Query query(String label) throws IOException {
    String sql =
        SqlFiles.text(TpcdsSuite.class, "/tpcds/" + label + ".sql")
            .replaceAll("--.*", "")
            .replace('`', '"')
            .replaceAll("(?i)interval (\\d+) days?", "INTERVAL '$1' DAY")
            .replaceAll("(?i)\\b(returns|at)\\b", "\"$1\"")
            .strip();
    return Query.of(label, sql);
  }
}
