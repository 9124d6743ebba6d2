package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.store.internal.write.ArrowFiles;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PreparedQueryTest extends SessionFixture {
  private PreparedQuery prepare(String sql) {
    return session.prepare(sql, Cancellation.withoutTimeout());
  }

  @Test
  void aValueIsNeverRoundedToItsInferredType() {
    PreparedQuery query = prepare("SELECT x * ? FROM X WHERE x < ?");
    assertThat(query.parameterTypes()).containsExactly(DataType.INTEGER, DataType.INTEGER);
    assertThat(TestTables.rows(query, NumberLiterals.of(3), NumberLiterals.of(2)))
        .containsExactly("3");
    assertThat(TestTables.rows(query, NumberLiterals.parse("1.5"), NumberLiterals.parse("1.2")))
        .containsExactly("1.5");
    assertThat(TestTables.rows(query, NumberLiterals.of(5_000_000_000L), Exprs.text("1.2")))
        .containsExactly("5000000000");
  }

  @Test
  void aParameterWithNothingToInferFromTakesItsValuesType() {
    assertThat(
            rows(
                "SELECT ?, ? IS NULL, ? + 1",
                Exprs.text("a"),
                NumberLiterals.of(1),
                NumberLiterals.parse("0.5")))
        .containsExactly("a|false|1.5");
  }

  @Test
  void eachExecutionSeesTheFilesAndColumnsOfItsTime() {
    PreparedQuery query = prepare("SELECT * FROM X WHERE x > 1");
    assertThat(TestTables.rows(query)).containsExactly("50");
    ArrowFiles.write(
        folder.resolve("X.arrow"),
        List.of(TestTables.integer("w"), TestTables.integer("x")),
        List.of(List.of(7, 8)));
    assertThat(TestTables.rows(query)).containsExactly("7|8");
  }

  @Test
  void orderedAggregatesKeepTheirOrderAndFilter() {
    assertThat(
            rows(
                "SELECT string_agg(DISTINCT s, '-' ORDER BY s DESC) FILTER (WHERE id < 4), array_agg(id ORDER BY id DESC),"
                    + " median(id), percentile_disc(0.5) WITHIN GROUP (ORDER BY id), arg_max(s, id), bit_or(id)"
                    + " FROM N WHERE id < 8 GROUP BY id % 2 ORDER BY 3"))
        .containsExactly("k2-k0|[6, 4, 2, 0]|3|2|k6|6", "k3-k1|[7, 5, 3, 1]|4|3|k7|7");
  }

  @Test
  void eachExecutionHasItsOwnValuesAndTypes() {
    PreparedQuery query = prepare("SELECT count(*) + ? FROM N WHERE id < ? AND ? <= id");
    Expr.Literal one = NumberLiterals.of(1);
    Expr.Literal two = NumberLiterals.of(2);
    assertThat(TestTables.rows(query, one, NumberLiterals.of(10), one)).containsExactly("10");
    assertThat(TestTables.rows(query, one, two, one)).containsExactly("2");
    assertThat(TestTables.rows(query, two, two, one)).containsExactly("3");
    assertThat(TestTables.rows(query, two, NumberLiterals.parse("2.5"), one)).containsExactly("4");
    assertThat(TestTables.rows(query, two, Exprs.text("7"), one)).containsExactly("8");
    assertThat(TestTables.rows(query, two, two, new Expr.Literal(null, DataType.INTEGER)))
        .containsExactly("2");
  }

  @Test
  void aWindowSpansBlocks() {
    assertThat(
            rows(
                "SELECT max(running), count(DISTINCT running) FROM (SELECT sum(id) OVER (ORDER BY id) AS running FROM N)"))
        .containsExactly("49995000|10000");
  }

  @Test
  void aRecursionThatKeepsGrowingMeetsTheMemoryLimit() {
    try (Session small = Session.openPath(folder, Map.of("memoryLimit", "1MB"))) {
      String sql =
          "WITH RECURSIVE r(k) AS (SELECT 1 UNION ALL SELECT k FROM r, X) SELECT count(*) FROM r";
      assertThatThrownBy(() -> TestTables.rows(small, sql)).hasMessageContaining("memoryLimit");
    }
  }
}
