package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.SqlState;
import io.winnow.planner.internal.explain.QueryReport;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlannerTest extends SessionFixture {
  private static final String SPANNING =
      "SELECT count(*) FROM N l, N r WHERE (l.id = r.id AND l.a = 1 AND r.s LIKE '%01')"
          + " OR (l.id = r.id AND l.b = 2 AND r.s LIKE '%7')";

  @Test
  void anOrAcrossTablesGivesAJoinKeyAndAFilterForEachTable() {
    assertThat(rows(SPANNING)).containsExactly("109");
    assertThat(plan(SPANNING))
        .contains("Hash join (inner) on id = id")
        .containsPattern("Scan N\\s+OR\\s+a = 1\\s+b = 2")
        .containsPattern("Scan N\\s+OR\\s+s LIKE '%01'\\s+s LIKE '%7'");
  }

  @Test
  void aLeafMeetsNoRowOfItsTableTwice() {
    long shown =
        TestTables.report(session, SPANNING).steps().stream()
            .filter(step -> step.text().equals("s LIKE '%7'") && step.rowsIn() != null)
            .mapToLong(QueryReport.Step::rowsIn)
            .sum();
    assertThat(shown).isBetween(1L, 10_000L);
    String afterJoin = plan(SPANNING).substring(0, plan(SPANNING).indexOf("Scan N"));
    assertThat(afterJoin.lines().filter(line -> line.contains("LIKE")))
        .isNotEmpty()
        .allMatch(line -> line.contains("passed: "));
  }

  @Test
  void anOrOfEqualitiesIsHashed() {
    String sql = "SELECT count(*) FROM N l JOIN N r ON l.id = r.id OR l.id = r.id + 1";
    assertThat(plan(sql)).contains("Hash join").doesNotContain("all pairs");
    assertThat(rows(sql)).containsExactly("19999");
  }

  @Test
  void theSmallerSideIsBuiltWhicheverIsWrittenFirst() {
    assertThat(plan("SELECT * FROM X JOIN N ON x = a")).containsSubsequence("Scan N", "Scan X");
    assertThat(plan("SELECT * FROM N JOIN X ON x = a")).containsSubsequence("Scan N", "Scan X");
  }

  @Test
  void aPredicateThatCanFailMeetsOnlyJoinedRows() {
    assertThat(rows("SELECT count(*) FROM N JOIN X ON a = x WHERE 100 / a > 1"))
        .containsExactly("200");
    assertFails(
        "SELECT count(*) FROM N WHERE 100 / a > 1", SqlState.DIVISION_BY_ZERO, "Division by zero");
  }

  @Test
  void aFilterThatRejectsNullsMakesAnOuterJoinInner() {
    assertThat(plan("SELECT * FROM X LEFT JOIN N ON x = id WHERE b = 0")).contains("(inner)");
    assertThat(plan("SELECT * FROM X LEFT JOIN N ON x = id WHERE b IS NULL")).contains("outer)");
  }

  @Test
  void filtersReachTheScanThroughGroupsUnionsAndSelectLists() {
    assertThat(
            plan(
                "SELECT * FROM (SELECT a AS k, count(*) FROM N GROUP BY a UNION ALL SELECT x, 0 FROM X) WHERE k = 7"))
        .containsPattern("Scan N\\s+a = 7")
        .containsPattern("Scan X\\s+x = 7");
  }

  @Test
  void aFilterThatPassesNothingScansNothing() {
    assertThat(plan("SELECT * FROM (SELECT * FROM N) t WHERE 1 = 0")).doesNotContain("Scan");
  }

  @Test
  void subQueriesTiedByEqualityBecomeJoins() {
    String sql =
        "SELECT x, (SELECT count(*) FROM N WHERE b = x), x IN (SELECT id FROM N WHERE a = x) FROM X ORDER BY x";
    assertThat(plan(sql)).doesNotContain("SUBQUERY");
    assertThat(rows(sql)).containsExactly("1|100|true", "50|100|true", "NULL|0|false");
  }

  @Test
  void otherSubQueriesRunForEachOuterValue() {
    assertThat(rows("SELECT (SELECT count(*) FROM N WHERE id < x) FROM X"))
        .containsExactly("1", "50", "0");
    assertThat(
            rows(
                "SELECT x, id FROM X, LATERAL (SELECT id FROM N WHERE id < x ORDER BY id DESC LIMIT 2) ORDER BY 1, 2"))
        .containsExactly("1|0", "50|48", "50|49");
  }

  @Test
  void aScalarSubQueryFailsOnlyForAnOuterRowWithSeveralMatches() {
    assertThat(rows("SELECT (SELECT id FROM N WHERE b = x AND (b = 2 OR a = 0)) FROM X ORDER BY 1"))
        .containsExactly("100", "5000", "NULL");
    assertFails(
        "SELECT (SELECT id FROM N WHERE b = x) FROM X",
        SqlState.CARDINALITY_VIOLATION,
        "more than one row");
  }

  @Test
  void explainAnalyzeGivesEachLeafsFiguresAndTheTotals() {
    List<String> lines = rows("EXPLAIN ANALYZE SELECT id FROM N WHERE s LIKE '%00'");
    assertThat(lines)
        .anyMatch(
            line -> line.matches(" +s LIKE '%00'\\|1\\|[^|]+\\|0.0099\\|10000\\|99\\|[\\d.]+\\|0"));
    assertThat(lines.subList(lines.size() - 3, lines.size()))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("Total evaluations|NULL|NULL|NULL|10000|"),
            line -> assertThat(line).startsWith("Planning time|"),
            line -> assertThat(line).startsWith("Run time|"));
  }
}
