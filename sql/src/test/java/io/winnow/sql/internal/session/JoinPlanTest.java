package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.planner.internal.explain.QueryReport;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the plans of joins save, as counts of rows. */
class JoinPlanTest extends SessionFixture {
  private List<QueryReport.Step> steps(String sql, String text) {
    return TestTables.report(session, sql).steps().stream()
        .filter(step -> step.text().contains(text))
        .toList();
  }

  /** How many rows the leaves with exactly this text were shown. */
  private long shown(String sql, String leaf) {
    return steps(sql, leaf).stream()
        .filter(step -> step.text().equals(leaf) && step.rowsIn() != null)
        .mapToLong(QueryReport.Step::rowsIn)
        .sum();
  }

  private long mostRows(String sql, String operator) {
    return steps(sql, operator).stream()
        .mapToLong(step -> step.rowsOut() == null ? 0 : step.rowsOut())
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "N l JOIN N r ON l.a = r.a WHERE r.s LIKE '%7' OR l.b = 3",
        "N l LEFT JOIN N r ON l.a = r.a WHERE r.s LIKE '%7' OR l.b = 3",
        "N l FULL JOIN N r ON l.a = r.a WHERE r.s LIKE '%7' OR l.b = 3",
        "N r LEFT JOIN N l ON l.a = r.a AND (r.s LIKE '%7' OR l.b = 3)",
        "N l LEFT JOIN N r ON l.a = r.a LEFT JOIN X ON x = r.b WHERE r.s LIKE '%7' OR x = 1 OR l.b = 3",
        "N r WHERE EXISTS (SELECT 1 FROM N l WHERE l.a = r.a AND (r.s LIKE '%7' OR l.b = 99))",
        "N l JOIN N r ON l.a = r.a WHERE r.s LIKE '%7' OR l.b IN (SELECT x FROM X)"
      })
  void aLeafRunsAtMostOnceForEachRowOfItsTable(String from) {
    assertThat(shown("SELECT count(*) FROM " + from, "s LIKE '%7'")).isBetween(1L, 10_000L);
  }

  @Test
  void aJoinOnTheWayDropsRowsThatNoBranchCanPass() {
    String sql =
        "SELECT count(*) FROM N f JOIN N p ON f.a = p.id JOIN N q ON f.b = q.id"
            + " WHERE (p.s = 'k1' AND q.s = 'k2') OR (f.id = 7 AND q.s = 'k0') OR (f.id = 8 AND p.s = 'k8')";
    assertThat(rows(sql)).containsExactly("3");
    assertThat(mostRows(sql, "Hash join")).isLessThan(200);
  }

  @Test
  void aPredicateThatCanFailStillRunsBeforeTheJoin() {
    String sql =
        "SELECT count(*) FROM N l JOIN N r ON l.b = r.b WHERE 100 / l.a > 60 AND (l.a > 0 OR r.id < 0)";
    assertThat(rows(sql)).containsExactly("10000");
    assertThat(mostRows(sql, "Hash join")).isLessThanOrEqualTo(20_000);
  }

  @Test
  void aKeyIsGuardedByAnotherJoinAndAgainstOverflow() {
    assertThat(rows("SELECT count(*) FROM N l, N r, X WHERE 100 / l.a = r.id AND l.a = x"))
        .containsExactly("200");
    assertThat(rows("SELECT count(x) FROM N LEFT JOIN X ON id < 2 AND id * 1000000 - 999999 = x"))
        .containsExactly("1");
    assertThat(
            rows(
                "SELECT count(*) FROM X WHERE EXISTS (SELECT 1 FROM N WHERE id = x AND id * 1000000 > 0)"))
        .containsExactly("2");
    assertThat(
            rows(
                "SELECT count(*) FROM N WHERE 100 / a > 1 AND a <> 0 AND EXISTS (SELECT 1 FROM X WHERE x > 10 / a)"))
        .containsExactly("5000");
    assertThat(
            rows("SELECT count(*) FROM N WHERE a = 0 OR EXISTS (SELECT 1 FROM X WHERE x > 10 / a)"))
        .containsExactly("10000");
    assertThat(rows("SELECT count(*) FROM N WHERE a = 0 OR 50 / a IN (SELECT x FROM X)"))
        .containsExactly("2700");
  }

  @Test
  void aSubQueryUnderAnOrIsAMarkJoin() {
    String sql =
        "SELECT count(*) FROM N l WHERE a > 0 OR EXISTS (SELECT 1 FROM N r WHERE r.id = l.b AND r.id < 50 AND r.a > l.a)";
    assertThat(rows(sql)).containsExactly("9949");
    assertThat(plan(sql)).contains("(probe mark)").doesNotContain("SUBQUERY");
    assertThat(plan("SELECT id FROM N WHERE a = 3 OR b IN (SELECT x FROM X)"))
        .containsOnlyOnce("Scan X");
  }

  @Test
  void aSubQueryThatIsTestedTwiceKeepsItsMarksApart() {
    assertThat(rows("SELECT (1, x) IN (SELECT a, b FROM N WHERE x = 1 OR s LIKE '%7') FROM X"))
        .containsExactlyInAnyOrder("true", "false", "false");
  }

  @Test
  void aCorrelationThatEveryBranchRepeatsIsAKey() {
    String sql =
        "SELECT (SELECT count(*) FROM N WHERE (b = x AND a = 1) OR (a > 97 AND x = b)) FROM X ORDER BY 1";
    assertThat(plan(sql)).doesNotContain("SUBQUERY");
    assertThat(rows(sql)).containsExactly("0", "3", "3");
  }

  @Test
  void textAndCompositeKeysFilterTheScan() {
    String text = "SELECT count(*) FROM N l JOIN (SELECT s FROM N WHERE a < 2) r ON l.s = r.s";
    assertThat(rows(text)).containsExactly("200");
    assertThat(mostRows(text, "Scan N")).isLessThan(500);
    String composite =
        "SELECT count(*) FROM N l JOIN (SELECT a FROM N WHERE id < 100) r ON l.a = r.a AND l.b = r.a";
    assertThat(rows(composite)).containsExactly("100");
    assertThat(mostRows(composite, "Scan N")).isLessThan(500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l.id BETWEEN r.id - 1 AND r.id",
        "l.a / 50 = r.a / 50 AND l.b * 100 + l.a BETWEEN r.id - 1 AND r.id"
      })
  void aRangeJoinTriesOnlyThePairsInRange(String on) {
    String sql = "SELECT count(*) FROM N l JOIN N r ON " + on;
    assertThat(Long.parseLong(rows(sql).get(0))).isBetween(19_800L, 19_999L);
    assertThat(mostRows(sql, "Range join")).isLessThan(20_000);
  }

  @Test
  void aLargeSideIsNotBuiltForAnEmptyProbe() {
    // Nothing can tell the planner how few rows the filter passes.
    String sql =
        "SELECT count(*) FROM (SELECT l.id FROM N l JOIN N m ON l.a = m.a JOIN N e ON e.id = l.b WHERE md5(e.s) = 'none') p"
            + " JOIN (SELECT DISTINCT r.a AS k FROM N r JOIN N q ON r.a = q.a) b ON p.id = b.k";
    assertThat(rows(sql)).containsExactly("0");
    assertThat(mostRows(sql, "Hash join")).isZero();
  }

  @Test
  void selectiveJoinsComeFirstAmongManyTables() {
    StringBuilder sql = new StringBuilder("SELECT count(*) FROM N f");
    for (int i = 0; i < 14; i++) {
      sql.append(" JOIN N d%1$s ON f.a = d%1$s.id".replace("%1$s", String.valueOf(i)));
    }
    sql.append(" JOIN N many ON many.a = f.a JOIN X ON x = f.id");
    assertThat(rows(sql.toString())).containsExactly("200");
    assertThat(mostRows(sql.toString(), "Hash join")).isLessThanOrEqualTo(200);
  }
}
