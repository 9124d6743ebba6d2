package io.winnow.benchmarks.workload;

import io.trino.tpch.TpchTable;
import io.winnow.benchmarks.harness.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** TPC-H's queries. */
public final class TpchQueries {
  private static final int COUNT = 22;

  private TpchQueries() {}

  /** All of them, with the specification's validation constants. */
  public static List<Query> all() throws IOException {
    List<Query> queries = new ArrayList<>();
    for (int number = 1; number <= COUNT; number++) {
      queries.add(standard(number));
    }
    return queries;
  }

  /** The generator's own text, with Trino's spellings and Q15's view in standard SQL. */
  public static Query standard(int number) throws IOException {
    String sql =
        SqlFiles.text(TpchTable.class, "queries/q" + number + ".sql")
            .replaceAll("--.*", "")
            .replaceAll("decimal '([0-9.]+)'", "$1")
            .replaceAll("date\\(('[-0-9]+')\\)", "DATE $1")
            .replaceAll("CREATE OR REPLACE VIEW (\\w+) AS([^;]+);", "WITH $1 AS ($2)")
            .replace("substr(c_phone, 1, 2)", "substring(c_phone FROM 1 FOR 2)")
            .replaceAll("\\bvalue\\b", "\"value\"")
            .replace(";", "")
            .strip();
    return Query.ordered("Q" + number, sql);
  }

  /** Q19 with brands and quantities drawn as the specification says. */
  public static List<Query> newQ19s(SplittableRandom random, int count) throws IOException {
    String template = standard(19).sql();
    List<Query> queries = new ArrayList<>();
    while (queries.size() < count) {
      String sql =
          Pattern.compile("Brand#\\d+")
              .matcher(template)
              .replaceAll(brand -> "Brand#" + random.nextInt(1, 6) + random.nextInt(1, 6));
      String varied =
          Pattern.compile("l_quantity >= (\\d+)\\s+AND l_quantity <= \\d+")
              .matcher(sql)
              .replaceAll(
                  range -> {
                    int least = Integer.parseInt(range.group(1));
                    int quantity = random.nextInt(least, least / 10 * 10 + 11);
                    return "l_quantity >= " + quantity + " AND l_quantity <= " + quantity;
                  });
      queries.add(Query.of("Q19." + (queries.size() + 1), varied));
    }
    return queries;
  }
}
