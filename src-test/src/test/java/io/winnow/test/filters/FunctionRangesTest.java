package io.winnow.test.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A test of a function that never decreases becomes a range on its column, and keeps its rows. */
class FunctionRangesTest {
  private static final List<String> FUNCTIONS =
      List.of(
          "CAST(ts AS DATE)",
          "CAST(ts AS TIMESTAMP(0))",
          "date_trunc('week', ts)",
          "date_trunc('minute', ts)",
          "EXTRACT(YEAR FROM ts)",
          "ts + INTERVAL '90' MINUTE",
          "ts + INTERVAL '1' MONTH",
          "CAST(tz AS DATE)",
          "CAST(tz AS TIMESTAMP)",
          "date_trunc('day', tz)",
          "date_trunc('hour', tz)",
          "EXTRACT(YEAR FROM tz)",
          "CAST(ts AS DATE) - 3",
          "n + 1",
          "7 + n",
          "n - 2.5",
          "5 - n",
          "n * 3",
          "n * -3",
          "n / 7",
          "(n + 1) * 2",
          "round(price, 1)",
          "floor(price)",
          "CAST(price AS INTEGER)",
          "price / 3");

  @TempDir static Path folder;

  /** Around a night on which clocks in St John's went back across midnight, and a New Year. */
  @BeforeAll
  static void write() {
    long start = Instant.parse("2006-10-20T00:00:00Z").toEpochMilli();
    List<Field> fields =
        List.of(
            new Field("n", DataType.INTEGER, true),
            new Field("price", DataType.decimal(9, 2), true),
            new Field("ts", DataType.ticks(Kind.TIMESTAMP, 3), true),
            new Field("tz", DataType.ticks(Kind.TIMESTAMP_TZ, 3), true));
    ArrowFiles.write(
        folder.resolve("t.arrow"),
        fields,
        LongStream.range(0, 6000)
            .mapToObj(
                i ->
                    i % 50 == 7
                        ? Collections.nCopies(4, null)
                        : Arrays.<Object>asList(
                            i - 3000,
                            BigDecimal.valueOf(i - 3000, 2),
                            start + i * 1_200_250,
                            start + i * 1_200_250))
            .toList(),
        WriteOptions.FILE);
    ArrowFiles.write(
        folder.resolve("edge.arrow"),
        fields.subList(0, 1),
        List.of(List.of(1L), List.of((long) Integer.MAX_VALUE)));
  }

  private static List<String> column(Connection connection, String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "America/St_Johns"})
  void rowsAreThoseOfTheComputedValues(String zone) throws SQLException {
    try (Connection connection =
        DriverManager.getConnection("jdbc:winnow:" + folder + ";timeZone=" + zone)) {
      for (String function : FUNCTIONS) {
        List<String> values = column(connection, "SELECT CAST(" + function + " AS VARCHAR) FROM t");
        for (int row : new int[] {655, 658, 3000, 5260}) {
          for (String test :
              List.of("%s = '%s'", "%s <= '%s'", "NOT %s < '%s'", "(%s > '%s') IS NOT TRUE")) {
            String direct =
                "SELECT count(*) FROM t WHERE " + test.formatted(function, values.get(row));
            // No condition moves below a LIMIT.
            String computed =
                "SELECT count(*) FROM (SELECT "
                    + function
                    + " AS v FROM t LIMIT 9999) c WHERE "
                    + test.formatted("v", values.get(row));
            assertThat(column(connection, direct))
                .as(direct)
                .isEqualTo(column(connection, computed));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "CAST(ts AS DATE) = DATE '2006-11-01' | ts >= TIMESTAMP '2006-11-01 00:00:00' AND ts < TIMESTAMP '2006-11-02 00:00:00'",
        "EXTRACT(YEAR FROM ts) > 2006 | ts >= TIMESTAMP '2007-01-01 00:00:00'",
        "n + 1 < 3 | n <= 1",
        "CASE WHEN n < 0 THEN 'a' ELSE 'b' END = 'a' | n < 0",
        "n = 500 AND (n = 404 OR (n = 200 AND price > 0)) | Values: 0 rows"
      })
  void thePlanHasOnlyTheColumn(String condition, String step) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:" + folder)) {
      assertThat(column(connection, "EXPLAIN ANALYZE SELECT count(*) FROM t WHERE " + condition))
          .map(String::strip)
          .contains(step);
    }
  }

  @Test
  void anOverflowIsStillAnErrorUnlessGuarded() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:" + folder)) {
      assertThatThrownBy(() -> column(connection, "SELECT n FROM edge WHERE n + 1 < 3"))
          .hasMessageContaining("out of range");
      assertThat(column(connection, "SELECT n FROM edge WHERE n + 1 < 3 AND n < 100"))
          .containsExactly("1");
    }
  }
}
