package io.winnow.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.bind.SqlCompiler;
import io.winnow.sql.internal.catalog.ObjectIds;
import io.winnow.sql.internal.catalog.SystemCatalog;
import io.winnow.sql.internal.session.SessionFixture;
import io.winnow.sql.internal.setting.SessionSettings;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.junit.jupiter.api.Test;

/** What is within a stated limit works, on an ordinary stack, and what is past it is refused. */
class LimitsTest extends SessionFixture {
  private static final long STACK_BYTES = 1 << 20;

  private static String each(int count, String separator, IntFunction<String> part) {
    return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private void assertGives(String sql, String row) throws Exception {
    FutureTask<List<String>> task = new FutureTask<>(() -> rows(sql));
    new Thread(null, task, "caller", STACK_BYTES).start();
    assertThat(task.get()).containsExactly(row);
  }

  private static String steps(int count) {
    return "WITH s0 AS (SELECT x FROM X), "
        + each(
            count, ", ", i -> "s%s AS (SELECT x + 1 AS x FROM s%s WHERE x > 0)".formatted(i, i - 1))
        + " SELECT max(x) FROM s"
        + count;
  }

  @Test
  void chainsOfOperators() throws Exception {
    assertGives("SELECT max(x" + " + x".repeat(1000) + ") FROM X", "50050");
    assertFails(
        "SELECT x" + " + x".repeat(1001) + " FROM X",
        SqlState.LIMIT_EXCEEDED,
        "limit of 1,000 operators");
    assertFails(
        "SELECT 1" + "::int".repeat(100_000), SqlState.LIMIT_EXCEEDED, "limit of 1,000 operators");
    assertGives("SELECT max(length(x" + " || x".repeat(9_999) + ")) FROM X", "20000");
  }

  @Test
  void chainsOfQueries() throws Exception {
    assertGives(steps(1000), "1050");
    assertFails(steps(1100), SqlState.LIMIT_EXCEEDED, "limit of 1,000 joins and queries");
    assertFails(
        "SELECT 1 FROM X, " + each(1100, ", ", i -> "X t" + i),
        SqlState.LIMIT_EXCEEDED,
        "limit of 1,000 joins");
    assertGives(
        "SELECT count(*) FROM X t0 "
            + each(100, " ", i -> "JOIN X t%s ON t%<s.x = t%s.x".formatted(i, i - 1))
            + " WHERE t0.x = 50",
        "1");
  }

  @Test
  void setOperations() throws Exception {
    assertGives(
        "SELECT count(*) FROM (" + each(6500, " UNION ALL ", i -> "SELECT " + i) + ")", "6500");
    IntFunction<String> mixed = i -> (i % 2 == 0 ? "UNION" : "UNION ALL") + " SELECT " + i;
    assertGives("SELECT count(*) FROM (SELECT 0 " + each(1000, " ", mixed) + ")", "1001");
    assertFails(
        "SELECT 0 " + each(1100, " ", mixed), SqlState.LIMIT_EXCEEDED, "limit of 1,000 operators");
  }

  @Test
  void nesting() throws Exception {
    assertGives("SELECT max(" + "abs(".repeat(199) + "x" + ")".repeat(200) + " FROM X", "50");
    assertGives(
        "SELECT " + "(SELECT ".repeat(200) + "x" + ")".repeat(200) + " FROM X WHERE x = 50", "50");
    assertGives(
        "SELECT max(x) FROM " + "(SELECT * FROM ".repeat(200) + "X" + ")".repeat(200), "50");
    for (String opening :
        List.of("(SELECT ", "ARRAY[", "CASE WHEN ", "1 IN (", "x[", "{fn ABS(", "INTERVAL (")) {
      assertFails(
          "SELECT " + opening.repeat(10_000), SqlState.LIMIT_EXCEEDED, "limit of 200 levels");
    }
    assertFails(
        "SELECT * FROM " + "(".repeat(10_000), SqlState.LIMIT_EXCEEDED, "limit of 200 levels");
    assertFails(
        "SELECT " + "NOT ".repeat(10_000) + "true", SqlState.LIMIT_EXCEEDED, "limit of 200 levels");
  }

  @Test
  void aKeyOfNestedTestsIsMatchedWithoutSpellingItOut() throws Exception {
    String key = "(".repeat(150) + "x = 50" + ") IN (true, NULL)".repeat(150);
    assertGives("SELECT " + key + " FROM X GROUP BY " + key + " HAVING " + key, "true");
  }

  @Test
  void manyColumns() throws Exception {
    String columns = each(20_000, ", ", i -> "x AS c" + i);
    assertGives("SELECT max(C20000) FROM (SELECT * FROM (SELECT " + columns + " FROM X))", "50");
  }

  @Test
  void groupingSets() {
    assertFails(
        "SELECT 1 FROM X GROUP BY CUBE (" + each(60, ", ", i -> "x + " + i) + ")",
        SqlState.LIMIT_EXCEEDED,
        "limit of 4,096 grouping sets");
  }

  @Test
  void aTimeOutOrACancelStopsParsingAndBinding() {
    String sql = "SELECT 1 IN (" + each(10_000, ", ", Integer::toString) + ")";
    assertThatThrownBy(
            () -> StatementParser.parse(sql, Dialect.WINNOW, new Cancellation(Duration.ofNanos(1))))
        .hasMessageContaining("time-out");
    Cancellation cancellation = Cancellation.withoutTimeout();
    ParsedStatement statement = StatementParser.parse(sql, Dialect.WINNOW, cancellation);
    cancellation.cancel();
    CalciteSchema root = CalciteSchema.createRootSchema(false);
    SystemCatalog system =
        new SystemCatalog(null, new ObjectIds(), new SessionSettings(ZoneOffset.UTC, null));
    assertThatThrownBy(
            () ->
                SqlCompiler.compile(
                    statement, root, system, List.of(), Dialect.WINNOW, null, cancellation))
        .hasMessageContaining("cancelled");
  }
}
