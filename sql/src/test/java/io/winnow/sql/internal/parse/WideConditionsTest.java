package io.winnow.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.SqlState;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.sql.internal.session.SessionFixture;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WideConditionsTest extends SessionFixture {
  /** True of no row, and long enough to take the whole condition away from Calcite's parser. */
  private static final String PADDING = " OR id = -1".repeat(60);

  private static final List<String> PREDICATES =
      List.of(
          "a < 40",
          "-5 < a - b",
          "b >= 50.5",
          "a <> 7e0",
          "a = '3'",
          "s = 'k77'",
          "s LIKE 'k1%'",
          "s NOT LIKE '%5'",
          "s LIKE 'k!1%' ESCAPE '!'",
          "a IN (1, 2, 30)",
          "a NOT IN (1, NULL)",
          "a + 1 IN (5, -6)",
          "(a, b) IN ((1, 2), (3, 4))",
          "a BETWEEN 10 AND 60",
          "b NOT BETWEEN 5 AND a",
          "nullif(a, 5) IS NULL",
          "a IS DISTINCT FROM b",
          "(a > 5) IS NOT TRUE",
          "(a + b) * 2 > 100",
          "a IN (SELECT x FROM X)",
          "left(s, 2) = 'k2'",
          "NULL",
          "true",
          "CASE WHEN a = 1 OR b = 2 THEN 1 ELSE 0 END = 1",
          "a = NULL");

  @Test
  void aLongConditionMeansWhatAShortOneDoes() {
    Random random = new Random(11);
    for (int i = 0; i < 100; i++) {
      String condition = condition(random, 2);
      String select = "SELECT count(*), sum(id) FROM N WHERE ";
      assertThat(rows(select + condition + PADDING))
          .as(condition)
          .isEqualTo(rows(select + condition));
    }
  }

  private static String condition(Random random, int depth) {
    String not = random.nextInt(4) == 0 ? "NOT " : "";
    if (depth == 0) {
      return not + PREDICATES.get(random.nextInt(PREDICATES.size()));
    }
    String both =
        condition(random, depth - 1)
            + (random.nextBoolean() ? " AND " : " OR ")
            + condition(random, depth - 1);
    return not + (random.nextBoolean() ? "(" + both + ")" : both);
  }

  @Test
  void worksInEveryClause() {
    String wide = "a = 1" + PADDING;
    assertThat(
            rows(
                "SELECT count(*) FROM X LEFT JOIN N ON x = b AND ("
                    + wide
                    + ") WHERE s IS NOT NULL"))
        .containsExactly("2");
    assertThat(rows("SELECT (" + wide + "), count(*) FROM N GROUP BY (" + wide + ") ORDER BY 1"))
        .containsExactly("false|9900", "true|100");
    assertThat(rows("SELECT sum(CASE WHEN " + wide + " THEN 1 END) FROM N")).containsExactly("100");
    assertThat(
            rows(
                "SELECT id FROM N GROUP BY id HAVING count(*) = 1 AND id = 4"
                    + PADDING
                    + " ORDER BY id"))
        .containsExactly("4");
  }

  @Test
  void keepsParametersInOrder() {
    String sql =
        "SELECT id FROM N WHERE id = ? OR (s = ? OR (id = ?" + PADDING + ")) ORDER BY id LIMIT ?";
    assertThat(
            rows(
                sql,
                NumberLiterals.of(9),
                Exprs.text("k3"),
                NumberLiterals.of(5),
                NumberLiterals.of(2)))
        .containsExactly("3", "5");
  }

  @Test
  void flattensTheParenthesesOfQueryBuilders() {
    String terms =
        IntStream.range(1, 3000).mapToObj(i -> " OR id = " + i + ")").collect(Collectors.joining());
    assertThat(rows("SELECT count(*) FROM N WHERE " + "(".repeat(2999) + "id = 0" + terms))
        .containsExactly("3000");
    String rightward =
        IntStream.range(0, 3000).mapToObj(i -> "(id = " + i + " OR ").collect(Collectors.joining());
    assertThat(rows("SELECT count(*) FROM N WHERE " + rightward + "false" + ")".repeat(3000)))
        .containsExactly("3000");
  }

  @Test
  void refusesWhatIsPastALimit() {
    String alternating = "(a = 1 OR (b = 1 AND ".repeat(150) + "true" + "))".repeat(150);
    assertFails(
        "SELECT id FROM N WHERE " + alternating, SqlState.LIMIT_EXCEEDED, "limit of 200 levels");
    assertFails(
        "SELECT " + "abs(".repeat(201) + "1" + ")".repeat(201),
        SqlState.LIMIT_EXCEEDED,
        "limit of 200 levels");
    assertFails("SELECT 1" + "+1".repeat(100_000), SqlState.LIMIT_EXCEEDED, "limit of 1,000");
    assertFails("SELECT 1" + " ".repeat(32_000_000), SqlState.LIMIT_EXCEEDED, "32,000,000");
  }

  @Test
  void stillChecksNamesAndTypes() {
    assertFails("SELECT id FROM N WHERE idd = 1" + PADDING, SqlState.UNKNOWN_COLUMN, "column 24");
    assertFails("SELECT id FROM N WHERE a" + PADDING, SqlState.TYPE_MISMATCH, "must be BOOLEAN");
  }
}
