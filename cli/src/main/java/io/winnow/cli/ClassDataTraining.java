package io.winnow.cli;

import java.util.List;

/**
 * Does what the command usually does, so that the start script learns which classes to put in its
 * class-data archive.
 */
public final class ClassDataTraining {
  private static final List<String> QUERIES =
      List.of(
          "SELECT * FROM requests WHERE status = 404 OR amount BETWEEN 1.5 AND 9 AND url IS NOT NULL LIMIT 9",
          "SELECT count(*) FROM requests WHERE (country = 'DE' OR url ILIKE 'a%') AND NOT status IN (200, 301)",
          """
          WITH totals AS (SELECT country, sum(amount) AS total, min(url), count(DISTINCT status) FROM requests GROUP BY 1)
          SELECT upper(country), CASE WHEN amount > 1 THEN round(total / 2, 1) END, rank() OVER (ORDER BY total)
          FROM requests JOIN totals USING (country)
          WHERE latency_ms > (SELECT avg(latency_ms) FROM requests)
          ORDER BY 2 DESC LIMIT 9""");

  private ClassDataTraining() {}

  /**
   * @param args an empty folder to work in
   */
  public static void main(String[] args) {
    String folder = args[0];
    int failures = Main.run("demo", "--rows", "50000", folder) | Main.run("tables", folder);
    for (int i = 0; i < QUERIES.size(); i++) {
      failures |=
          Main.run(
              "query", "--format", List.of("table", "csv", "json").get(i), folder, QUERIES.get(i));
    }
    System.exit(failures);
  }
}
