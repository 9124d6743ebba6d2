package io.winnow.test.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.DuckDb;
import io.winnow.test.Leaks;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With too little memory for any operator, queries give DuckDB's rows and leave no file behind. */
class SpillingTest {
  private static final int ROWS = 40_000;
  private static final int RANDOM_QUERIES = Integer.getInteger("winnow.test.spillQueries", 24);
  private static final String DIGEST =
      "SELECT count(*), count(w), sum(w * (id %% 1009)) FROM (%s) r";
  private static final String PADDED =
      "(SELECT id, noise, c_small, c_i16, CASE WHEN id % 97 > 0 THEN id / 2 * 2 END AS k, repeat('x', 20) || id AS s FROM t)"
          .replace("id / 2", "id «/¦//» 2");

  /** Each holds more than the limit in one operator. */
  private static final List<String> LARGE =
      Stream.concat(
              Stream.of(
                  "SELECT min(id) AS id, count(*) + length(max(s)) AS w FROM $ p GROUP BY k, c_small",
                  "SELECT min(id) AS id, count(DISTINCT s) AS w FROM $ p GROUP BY c_small",
                  "SELECT min(id) AS id, count(*) AS w FROM $ p GROUP BY ROLLUP (c_small, s)",
                  "SELECT min(id) AS id, quantile_disc(noise, 0.3) + length(string_agg(s, ',' ORDER BY id)) AS w FROM $ p GROUP BY id % 5000",
                  "SELECT 1 AS id, length(quantile_disc(s, 0.5)) AS w FROM $ p",
                  "SELECT id, length(s) AS w FROM $ p ORDER BY s DESC LIMIT 30000 OFFSET 5000",
                  "SELECT id, sum(noise) OVER (ORDER BY s ROWS BETWEEN 9000 PRECEDING AND 3 FOLLOWING) AS w FROM $ p",
                  "SELECT id, lag(id, 7) OVER (PARTITION BY c_small ORDER BY s) + rank() OVER (ORDER BY k) AS w FROM $ p",
                  "SELECT id, n AS w FROM (SELECT id, s, row_number() OVER (PARTITION BY k ORDER BY s DESC) AS n FROM $ p) q WHERE n = 1",
                  "SELECT id, 1 AS w FROM (SELECT id, s FROM $ p EXCEPT SELECT k, s FROM $ p) q",
                  "SELECT id, 1 AS w FROM $ p WHERE NOT EXISTS (SELECT 1 FROM $ q WHERE q.s = p.s AND q.k = p.id)",
                  "SELECT id, 1 AS w FROM $ p WHERE c_small = 1 OR EXISTS (SELECT 1 FROM $ q WHERE q.s = 'xxxxxxxxxxxxxxxxxxxx' || p.id AND q.noise > 0)",
                  "SELECT p.id, q.id AS w FROM $ p LEFT JOIN $ q ON p.id BETWEEN q.id - 1 AND q.id AND 'xxxxxxxxxxxxxxxxxxxx' || p.c_small <> q.s",
                  "WITH g AS (SELECT max(id) AS id, s FROM $ p GROUP BY s) SELECT g.id, h.id AS w FROM g JOIN g h ON g.s = h.s"),
              Stream.of("JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN")
                  .map(
                      join ->
                          "SELECT p.id, length(q.s) + length(p.s) + q.noise AS w FROM $ p "
                              + join
                              + " $ q ON p.k = q.id AND p.noise <= q.noise AND q.s = repeat('x', 20) || p.k"))
          .map(query -> DIGEST.formatted(query.replace("$", PADDED)))
          .toList();

  @TempDir static Path folder;
  @TempDir Path spills;
  private static final Map<Query, Answer> EXPECTED = new LinkedHashMap<>();

  @BeforeAll
  static void askDuckDb() throws Exception {
    try (Connection duckDb = DuckDb.open()) {
      RandomTable.addToBoth(duckDb, folder, "t", ROWS, WriteOptions.FILE.withBatchRows(1000));
      List<Query> queries = new ArrayList<>(LARGE.stream().map(Query::new).toList());
      List<QueryKind> kinds = List.of(QueryKind.GROUPING, QueryKind.TOP_N, QueryKind.WINDOW);
      IntStream.range(0, RANDOM_QUERIES)
          .forEach(
              number -> queries.add(kinds.get(number % kinds.size()).write(new RandomSql(number))));
      for (Query query : queries) {
        Answer answer = Answer.of(duckDb, query.forDuckDb(), List.of());
        assertThat((Throwable) answer.error()).as(query.forDuckDb()).isNull();
        EXPECTED.put(query, answer);
      }
    }
  }

  private Connection connect(String options) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:winnow:" + folder + ";memoryLimit=1MB;tempDirectory=" + spills + options);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 32})
  void everyOperatorSpills(int threads) throws Exception {
    try (Connection winnow = connect(";threads=" + threads)) {
      EXPECTED.forEach(
          (query, expected) -> {
            String sql = query.forWinnow();
            assertThat(
                    Answer.of(winnow, sql, List.of())
                        .differenceFrom(expected, sql.contains("ORDER BY")))
                .as(sql)
                .isNull();
          });
      for (String template : threads == 2 ? LARGE : List.<String>of()) {
        String sql = new Query(template).forWinnow();
        assertThat(Answer.of(winnow, "EXPLAIN ANALYZE " + sql, List.of()).rows().toString())
            .as(sql)
            .contains("Bytes spilled to disk");
      }
      Leaks.assertNoneUnder(spills);
    }
    assertThat(spills).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({";spillLimit=0, memory limit of 1 MB to group", ";spillLimit=100KB, spill limit of"})
  void aLimitOnSpillingIsAClearError(String options, String message) throws Exception {
    try (Connection winnow = connect(options)) {
      assertThat(
              (Throwable) Answer.of(winnow, new Query(LARGE.get(0)).forWinnow(), List.of()).error())
          .hasMessageContaining(message);
      Leaks.assertNoneUnder(spills);
    }
  }

  /** A file with no name is private, and goes with the JVM however that ends. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void anOpenResultHoldsOnlyNamelessFiles() throws Exception {
    try (Connection winnow = connect("");
        Statement statement = winnow.createStatement()) {
      ResultSet rows =
          statement.executeQuery(
              new Query("SELECT * FROM " + PADDED + " p ORDER BY s").forWinnow());
      assertThat(rows.next()).isTrue();
      assertThatThrownBy(() -> Leaks.assertNoneUnder(spills)).hasMessageContaining(".spill");
      assertThat(spills).isEmptyDirectory();
      rows.close();
      Leaks.assertNoneUnder(spills);
    }
  }
}
