package io.winnow.test.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under Calcite's own driver, moved operators keep the host's types and give the right rows. */
class HostMeaningTest extends CalciteFixture {
  private static Connection connection;

  @BeforeAll
  static void connect() throws SQLException {
    connection = calcite(model("", ""));
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          wide = 19.99                                        => 1
          wide > 1.55                                         => 1;3
          1.499 < wide AND wide + 1 < 21                      => 1;5
          wide = 1.505 OR wide IN (1.0, 19.00)                => ""
          wide NOT IN (19.99, 1.5)                            => 3
          wide = price                                        => 5
          price >= 1.5000001                                  => 1
          u64 > 1.5                                           => 1;3
          u64 = 1.5 OR u64 = 2                                => 3
          u64 > 9223372036854775807                           => 1
          wide IN (SELECT price FROM t)                       => 5
          EXISTS (SELECT 1 FROM t y WHERE y.price = x.wide)   => 5
          CAST(price AS DECIMAL) = 1                          => 5
          CAST(s AS VARCHAR(1)) = 'a'                         => 3;5
          (big, id) > (1, 2)                                  => 1;3
          (id, big) >= (3, 2)                                 => 3;5
          (id, big) <> (5, 2)                                 => 1;3
          NOT ((big, id) <= (2000000000, 1))                  => 3
          (id, (big, s)) < (5, (0, 'z'))                      => 1;3
          """)
  void aFilterPassesTheRightRows(String condition, String ids) throws SQLException {
    assertThat(rows(connection, "SELECT id FROM t x WHERE " + condition + " ORDER BY id"))
        .isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          SELECT wide > 1.55 FROM t                                                 => false;true;true
          SELECT id FROM t GROUP BY id HAVING max(wide) BETWEEN 1.6 AND 19.995      => 1
          SELECT x.id, y.id FROM t x LEFT JOIN t y ON y.price = x.wide ORDER BY 1   => 1|null;3|null;5|5
          SELECT avg(id), avg(price), avg(big) FROM t WHERE id < 5                  => 2|9.66|2000000000
          SELECT avg(price), sum(wide) FROM t WHERE id > 1                          => 0.78|123456789012345678901236.06
          SELECT var_pop(id), stddev_samp(id), var_pop(big) FROM t                  => 2|2|0
          SELECT upper(s), id / 2, 1e0 / (id - 1) FROM t WHERE id = 1               => SS|0|Infinity
          SELECT min(ts), max(ts) FROM (SELECT ts FROM t UNION ALL SELECT ts FROM t) => 1970-01-01 00:00:00.001|1970-01-01 00:00:00.002
          SELECT id, sum(id) OVER (ORDER BY id) FROM t ORDER BY id LIMIT 2 OFFSET 1 => 3|4;5|9
          SELECT id FROM t WHERE id < (SELECT id FROM t WHERE s = 'a')              => 1
          SELECT id FROM t INTERSECT SELECT id + 2 FROM t EXCEPT VALUES (5)         => 3
          """)
  void aWholeQueryRunsInTheEngine(String sql, String expected) throws SQLException {
    assertThat(rows(connection, sql)).isEqualTo(expected);
    assertThat(rows(connection, "EXPLAIN PLAN FOR " + sql).lines())
        .allMatch(line -> line.strip().startsWith("Winnow"));
  }

  @Test
  void whatCannotMoveStaysWithCalcite() throws SQLException {
    String sql = "SELECT price / 3 FROM t WHERE id = 3 OR s = 'z'";
    assertThat(rows(connection, sql)).isEqualTo("0.02333333333333333");
    assertThat(rows(connection, "EXPLAIN PLAN FOR " + sql))
        .startsWith("EnumerableCalc")
        .contains("WinnowTableScan(table=[[w, t]], filter=[id = 3 OR s = 'z'], columns=[[price]])");
  }

  @Test
  void resultsHaveTheHostsTypes() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT sum(id), avg(id), max(wide) FROM t")) {
      assertThat(rows.next()).isTrue();
      assertThat(List.of(rows.getObject(1), rows.getObject(2))).containsExactly(9, 3);
      assertThat(rows.getMetaData().getPrecision(3)).isEqualTo(38);
    }
  }

  @Test
  void aSumThatOverflowsItsTypeFails() {
    assertThatThrownBy(() -> rows(connection, "SELECT sum(big) FROM t"))
        .hasStackTraceContaining("out of range");
  }

  @Test
  void aTimeOutStopsTheEngine() throws SQLException {
    StringJoiner tables = new StringJoiner(", ");
    StringJoiner ids = new StringJoiner(" + ");
    for (int i = 0; i < 24; i++) {
      tables.add("t t" + i);
      ids.add("t" + i + ".id");
    }
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(
              () -> statement.executeQuery("SELECT max(" + ids + ") FROM " + tables).next())
          .hasStackTraceContaining("time-out");
    }
  }
}
