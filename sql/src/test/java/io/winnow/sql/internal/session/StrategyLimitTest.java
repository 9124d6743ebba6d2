package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.SqlState;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrategyLimitTest extends SessionFixture {
  private void use(String strategy) {
    session.close();
    session = Session.openPath(folder, Map.of("strategy", strategy));
  }

  private static String repeated(int count, String term, String separator) {
    return IntStream.range(0, count)
        .mapToObj(i -> term.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(separator));
  }

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "bdc", "tdacb", "optimal"})
  void aFilterThatIsWrittenPastTheLimitIsRefused(String strategy) {
    use(strategy);
    assertFails(
        "SELECT count(*) FROM N WHERE " + repeated(600, "(a = # AND b = #)", " OR "),
        SqlState.LIMIT_EXCEEDED,
        "The strategy %s plans at most".formatted(strategy));
  }

  @Test
  void soIsAConditionAcrossAJoin() {
    use("optimal");
    assertFails(
        "SELECT count(*) FROM N LEFT JOIN X ON " + repeated(21, "a * x < b - #", " OR "),
        SqlState.LIMIT_EXCEEDED,
        "at most 20 predicates, and this filter has 21. Use strategy=auto");
  }

  @Test
  void testsThatMergeCountAsOne() {
    use("optimal");
    assertThat(rows("SELECT count(*) FROM N WHERE " + repeated(30, "a = #", " OR ")))
        .containsExactly("3000");
  }

  @Test
  void leavesThatThePlannerAddsDoNotCount() {
    use("optimal");
    String choice = "CASE " + repeated(15, "WHEN a = # THEN b = #", " ") + " END";
    assertThat(plan("SELECT id FROM N WHERE " + choice)).doesNotContain("CASE");
    assertThat(rows("SELECT count(*) FROM N WHERE " + choice)).containsExactly("15");
    String twenty = repeated(10, "(a = # AND b = #)", " OR ");
    assertThat(rows("SELECT count(*) FROM N JOIN X ON s = 'k' || (x * 101) WHERE " + twenty))
        .containsExactly("1");
  }
}
