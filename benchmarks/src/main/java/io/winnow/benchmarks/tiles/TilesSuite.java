package io.winnow.benchmarks.tiles;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Engines;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.EventLogs;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Twelve tiles under one costly filter, of which one leaf is new at each refresh. This is the only
 * suite in which a query reuses the answers of earlier ones.
 */
public final class TilesSuite implements Suite {
  private static final List<String> TILES =
      List.of(
          "SELECT count(*) FROM logs WHERE %s",
          "SELECT avg(latency), max(latency) FROM logs WHERE %s",
          "SELECT sum(amount) FROM logs WHERE %s",
          "SELECT min(ts), max(ts) FROM logs WHERE %s",
          "SELECT status, count(*) FROM logs WHERE %s GROUP BY 1",
          "SELECT country, count(*), sum(amount) FROM logs WHERE %s GROUP BY 1",
          "SELECT country, status, avg(latency) FROM logs WHERE %s GROUP BY 1, 2",
          "SELECT CAST(ts AS DATE), count(*) FROM logs WHERE %s GROUP BY 1",
          "SELECT EXTRACT(HOUR FROM ts), avg(latency) FROM logs WHERE %s GROUP BY 1",
          "SELECT count(DISTINCT account) FROM logs WHERE %s",
          "SELECT account, count(*) c FROM logs WHERE %s GROUP BY 1 ORDER BY c DESC, 1 LIMIT 10",
          "SELECT id, url, latency FROM logs WHERE %s ORDER BY latency DESC, id LIMIT 20");

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Dataset data = EventLogs.dataset(bench);
    Path folder = bench.arrow(data);
    Engines engines = bench.engines();
    int perRow = bench.size(6, 1);
    int refreshes = perRow * bench.size(6, 2);
    bench.report().heading("12 tiles, on " + Figures.count(EventLogs.rowCount(bench)) + " rows");
    try (Contender duckDb = engines.duckDb(data);
        Contender anew = engines.winnow("`reuseFilters=false`", folder);
        Contender reusing = engines.winnow("Winnow", folder, "reuseFilters=true")) {
      double[] without = new double[refreshes];
      double[] with = new double[refreshes];
      for (int refresh = 0; refresh < refreshes; refresh++) {
        // DuckDB is slow on these, so it only checks the last refresh, after the most reuse.
        Race race =
            Race.run(
                tiles(filter(refresh)),
                1,
                refresh == refreshes - 1 ? List.of(duckDb, anew, reusing) : List.of(anew, reusing));
        without[refresh] = DoubleStream.of(race.millis(anew)).sum();
        with[refresh] = DoubleStream.of(race.millis(reusing)).sum();
      }
      List<List<String>> rows = new ArrayList<>();
      for (int from = 0; from < refreshes; from += perRow) {
        int to = from + perRow;
        rows.add(
            row(
                (from + 1) + " to " + to,
                Arrays.copyOfRange(without, from, to),
                Arrays.copyOfRange(with, from, to)));
      }
      rows.add(row("All", without, with));
      bench
          .report()
          .table(List.of("Refreshes of a new JVM", anew.name(), reusing.name(), "Speed-up"), rows);
    }
  }

  private static List<String> row(String label, double[] without, double[] with) {
    double slow = Figures.geometricMean(without);
    double quick = Figures.geometricMean(with);
    return List.of(label, Figures.millis(slow), Figures.millis(quick), Figures.times(slow / quick));
  }

  /** The user changes the node, the page number and the latency by turns, never to an old value. */
  private static String filter(int refresh) {
    return ("(regexp_matches(message, 'time(out|d) .*node=%s$')"
            + " OR regexp_matches(url, '^/admin/[a-l]+/%s')"
            + " OR (lower(message) LIKE '%%reset%%ff%%' AND url LIKE '%%checkout%%'))"
            + " AND latency > %s")
        .formatted((refresh + 2) / 3, 10 + (refresh + 1) / 3, 100 + refresh / 3);
  }

  private static List<Query> tiles(String filter) {
    List<Query> tiles = new ArrayList<>();
    for (String tile : TILES) {
      String sql = tile.replace("%s", filter);
      tiles.add(new Query("tile " + (tiles.size() + 1), sql, sql, sql.contains("ORDER BY")));
    }
    return tiles;
  }
}
