package io.winnow.test.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Calcite's models can say, through Winnow's own driver. */
public class DriverModelTest extends CalciteFixture {
  /** A function of a model. */
  public static final class Counter {
    private static final AtomicInteger LAST = new AtomicInteger();

    public static int eval() {
      return LAST.incrementAndGet();
    }
  }

  private static String query(String model, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:model=" + model)) {
      return rows(connection, sql);
    }
  }

  @Test
  void anInlineModelMayHoldSemicolonsAndTakeOptions() throws SQLException {
    String view =
        ", tables: [{name: 'v', type: 'view', sql: 'select ts::timestamptz as \\'a;threads=1\\' from t where id = 1'}]";
    assertThat(
            query(
                model(view, "") + "; timeZone = Asia/Tokyo;",
                "SELECT extract(epoch FROM \"a;threads=1\")::int FROM v"))
        .isEqualTo("-32400");
  }

  @Test
  void anInlineModelMayBeYaml() throws SQLException {
    String yaml =
        """
        inline:
        version: 1.0
        schemas:
        - name: w
          type: custom
          factory: io.winnow.adapter.WinnowSchemaFactory
          operand:
            directory: %s;threads=1"""
            .formatted(folder);
    assertThat(query(yaml, "SELECT sum(id) FROM t")).isEqualTo("9");
  }

  @Test
  void anErrorInAnInlineModelDoesNotQuoteIt() {
    assertThatThrownBy(
            () ->
                query(
                    "inline:{version: '1.0', schemas: [{name: 'x', jdbcPassword: 'secret'",
                    "VALUES 1"))
        .hasMessageStartingWith("The inline model, line 1")
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSchemaMaySayWhetherToCache(boolean cache) throws SQLException {
    String others = ", {name: 'empty', cache: " + cache + "}";
    assertThat(query(model(", cache: " + cache, others), "SELECT count(*) FROM t")).isEqualTo("3");
  }

  @Test
  void aModelsTypesCanBeCastTo() throws SQLException {
    String model =
        model(", types: [{name: 'amount', type: 'DOUBLE'}]", "")
            .replaceFirst("schemas:", "types: [{name: \"key_type\", type: \"BIGINT\"}], schemas:");
    assertThat(
            query(
                model,
                "SELECT CAST(big AS key_type) * 2, id::amount / 2, CAST(id AS w.amount) FROM t WHERE id = 1"))
        .isEqualTo("4000000000|0.5|1");
  }

  @Test
  void aTypeOfNoKnownTypeIsRefusedAtOnce() {
    assertThatThrownBy(
            () -> query(model(", types: [{name: 'amount', type: 'DUOBLE'}]", ""), "VALUES 1"))
        .hasMessageContainingAll("\"amount\"", "DUOBLE", "DOUBLE");
  }

  @Test
  void aFunctionWithNoArgumentsIsCalledForEachRow() throws SQLException {
    String function =
        ", functions: [{name: 'next_id', className: '" + Counter.class.getName() + "'}]";
    assertThat(
            query(
                model(function, ""),
                "SELECT count(DISTINCT n), count(*) FROM (SELECT next_id() AS n FROM t) x"))
        .isEqualTo("3|3");
    assertThat(query(model(function, ""), "SELECT count(*) FROM t WHERE next_id() % 3 = 0"))
        .isEqualTo("1");
  }
}
