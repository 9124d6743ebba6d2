package io.winnow.sql.internal.bind;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.sql.internal.session.PreparedQuery;
import io.winnow.sql.internal.session.SessionFixture;
import io.winnow.sql.internal.session.TestTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterTypingTest extends SessionFixture {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          SELECT ? FROM X WHERE x + ? > ? LIMIT ? => [VARCHAR, INTEGER, INTEGER, BIGINT]
          SELECT ?::date, coalesce(?, 1.5) FROM X WHERE ? AND ? IN (SELECT x FROM X) => [DATE, DECIMAL(2, 1), BOOLEAN, INTEGER]
          SELECT x = ANY (?), x BETWEEN ? AND ?, x IN (?) FROM X => [INTEGER ARRAY, INTEGER, INTEGER, INTEGER]
          SELECT localtimestamp >= ? - INTERVAL '1 day', current_date - ? => [TIMESTAMP(6), INTEGER]
          SELECT now() >= date_trunc('hour', ?) => [TIMESTAMP(6) WITH TIME ZONE]
          SELECT 1 UNION SELECT ? => [INTEGER]
          """)
  void withoutItsValueAParameterReportsTheTypeThatItMeets(String sql, String types) {
    assertThat(session.prepare(sql, Cancellation.withoutTimeout()).parameterTypes())
        .hasToString(types);
  }

  @Test
  void eachExecutionTakesTheTypesOfItsValues() {
    PreparedQuery query = session.prepare("SELECT 7 / ?", Cancellation.withoutTimeout());
    assertThat(TestTables.rows(query, NumberLiterals.of(2))).containsExactly("3");
    assertThat(TestTables.rows(query, NumberLiterals.parse("2e0"))).containsExactly("3.5");
    assertThat(TestTables.rows(query, Exprs.text("2"))).containsExactly("3");
  }

  @Test
  void textIsNotRefusedForATypeThatWasOnlyGuessed() {
    Expr.Literal day = new Expr.Literal(0L, DataType.DATE);
    assertThat(rows("SELECT coalesce(?, ?) + INTERVAL '1' DAY = '1970-01-02'", day, day))
        .containsExactly("true");
  }

  @Test
  void equalValuesMakeEqualKeys() {
    assertThat(
            rows(
                "SELECT x / ?, count(*) FROM X GROUP BY x / ?",
                NumberLiterals.of(100),
                NumberLiterals.of(100)))
        .containsExactlyInAnyOrder("0|2", "NULL|1");
  }
}
