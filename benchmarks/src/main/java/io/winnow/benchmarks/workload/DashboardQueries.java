package io.winnow.benchmarks.workload;

import io.winnow.benchmarks.harness.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** What a dashboard asks of the logs: each panel under a random filter. */
final class DashboardQueries {
  /** Every ORDER BY ends in a unique key, so that its answer has no ties. */
  private static final List<Panel> PANELS =
      List.of(
          new Panel("status", "status, count(*), avg(latency)", "GROUP BY status"),
          new Panel("country", "country, count(*), sum(amount), max(latency)", "GROUP BY country"),
          new Panel(
              "month",
              "EXTRACT(MONTH FROM ts), count(*), sum(amount), min(latency), max(latency)",
              "GROUP BY 1"),
          new Panel(
              "country and status",
              "country, status, count(*), avg(amount), min(ts), max(ts)",
              "GROUP BY country, status"),
          new Panel(
              "day and country",
              "CAST(ts AS DATE), country, count(*), sum(latency)",
              "GROUP BY 1, 2"),
          new Panel("account", "account, count(*), sum(amount)", "GROUP BY account"),
          new Panel(
              "top accounts",
              "account, sum(latency) AS total, avg(amount), max(amount)",
              "GROUP BY account ORDER BY total DESC, account LIMIT 20"),
          new Panel(
              "accounts by status", "status, count(DISTINCT account), count(*)", "GROUP BY status"),
          new Panel(
              "countries by month",
              "EXTRACT(MONTH FROM ts), count(DISTINCT country), avg(latency)",
              "GROUP BY 1"),
          new Panel("slowest", "ts, latency, url, message", "ORDER BY latency DESC, ts LIMIT 100"),
          new Panel("latest", "ts, status, account, message", "ORDER BY ts DESC LIMIT 50"),
          new Panel("largest", "account, amount, ts", "ORDER BY amount DESC, ts LIMIT 10"));

  private record Panel(String name, String columns, String clauses) {}

  private DashboardQueries() {}

  /** The panels by turns. */
  static List<Query> of(SplittableRandom random, int count) {
    LogFilters filters = new LogFilters(random);
    List<Query> queries = new ArrayList<>();
    for (int q = 0; q < count; q++) {
      Panel panel = PANELS.get(q % PANELS.size());
      String sql =
          "SELECT %s FROM %s WHERE %s %s"
              .formatted(panel.columns(), Logs.TABLE, filters.next(), panel.clauses());
      String label = panel.name() + " " + (q / PANELS.size() + 1);
      queries.add(new Query(label, sql, sql, panel.clauses().contains("ORDER BY")));
    }
    return queries;
  }
}
