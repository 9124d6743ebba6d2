package io.winnow.test.filters;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.jdbc.QueryProfile;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Filters that break similar products, through the driver, under every strategy. */
public class FieldCasesTest {
  private static final int N_ROWS = 100_000;

  @TempDir static Path folder;

  /** The user's function {@code f}. */
  public static boolean throwsOnNull(Long x) {
    return requireNonNull(x) != null;
  }

  private static Field field(String name, DataType type) {
    return new Field(name, type, !name.equals("id"));
  }

  private static void writeColumn(
      String table, Field field, WriteOptions options, Object... values) {
    ArrowFiles.write(
        folder.resolve(table + ".arrow"),
        List.of(field),
        Stream.of(values).map(Collections::singletonList).toList(),
        options);
  }

  @BeforeAll
  static void writeTables() throws IOException {
    DataType number = DataType.INTEGER;
    ArrowFiles.write(
        folder.resolve("n.arrow"),
        List.of(
            field("id", number), field("a", number), field("b", number), field("s", DataType.TEXT)),
        IntStream.range(0, N_ROWS)
            .mapToObj(id -> List.of(id, id % 100, id / 100, "k" + id))
            .toList());
    List<List<Integer>> pair = List.of(List.of(6, 0), List.of(6, 2));
    ArrowFiles.write(
        folder.resolve("ratios.arrow"),
        List.of(field("n", number), field("d", number)),
        IntStream.range(0, 1_000_000).mapToObj(row -> pair.get(row % 2)).toList());
    ArrowFiles.write(
        folder.resolve("pq.arrow"),
        List.of(field("p", number), field("q", number)),
        List.of(Arrays.asList(null, 0), Arrays.asList(null, 1)));
    WriteOptions plain = WriteOptions.FILE;
    Field coded = field("c", DataType.TEXT);
    writeColumn("x", field("x", DataType.BIGINT), plain, 1, 50, null);
    writeColumn("coded", coded, plain.withEncoding(Encoding.DICTIONARY), "p", "q", null);
    NullEntryFile.write(folder.resolve("nullentry.arrows"));
    writeColumn(
        "nan", field("v", DataType.DOUBLE), plain.withBatchRows(3), 5.0, Double.NaN, 5.0, null);
    Files.writeString(
        folder.resolve("model.json"),
        """
        {"version": "1.0", "defaultSchema": "s", "schemas": [{
          "name": "s", "type": "custom", "factory": "io.winnow.adapter.WinnowSchemaFactory",
          "operand": {"directory": "."},
          "functions": [{"name": "f", "className": "%s", "methodName": "throwsOnNull"}]}]}
        """
            .formatted(FieldCasesTest.class.getName()));
  }

  private static Connection connect(FilterStrategy strategy, String options) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:winnow:model=%s;strategy=%s%s"
            .formatted(folder.resolve("model.json"), strategy.optionValue(), options));
  }

  private static long count(Connection connection, String table, String condition)
      throws SQLException {
    return Counted.of(connection, table, condition).rows();
  }

  private static String join(int count, String separator, IntFunction<Object> term) {
    return IntStream.range(0, count)
        .mapToObj(i -> term.apply(i).toString())
        .collect(Collectors.joining(separator));
  }

  @ParameterizedTest
  @EnumSource
  void guardsKeepErrorsAway(FilterStrategy strategy) throws SQLException {
    try (Connection connection = connect(strategy, "")) {
      assertThat(count(connection, "ratios", "d <> 0 AND n / d > 1")).isEqualTo(500_000);
      assertThat(count(connection, "ratios", "n / d > 1 AND d <> 0")).isEqualTo(500_000);
      assertThat(count(connection, "ratios", "d = 0 OR n / d > 1")).isEqualTo(1_000_000);
      assertThatThrownBy(() -> count(connection, "ratios", "n / d > 1"))
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("22012"));
      assertThat(count(connection, "x", "x IS NOT NULL AND f(x)")).isEqualTo(2);
      assertThat(count(connection, "x", "f(x) AND x IS NOT NULL")).isEqualTo(2);
      assertThatThrownBy(() -> count(connection, "x", "f(x)")).isInstanceOf(SQLException.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void nullIsNeitherTrueNorFalse(FilterStrategy strategy) throws SQLException {
    try (Connection connection = connect(strategy, "");
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT q FROM pq WHERE NOT (p > 0 AND q = 1)")) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.getObject(1)).isEqualTo(0);
      assertThat(rows.next()).isFalse();
      assertThat(count(connection, "coded", "c <> 'zz'")).isEqualTo(2);
      assertThat(count(connection, "nullentry", "c <> 'zz'")).isEqualTo(2);
      String list = "(" + join(25, ", ", i -> i + 1) + ", NULL)";
      assertThat(count(connection, "x", "x NOT IN " + list)).isZero();
      assertThat(count(connection, "x", "x IN " + list)).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void nanIsAboveEveryNumberWithAndWithoutStatistics(FilterStrategy strategy) throws SQLException {
    for (boolean skipping : new boolean[] {true, false}) {
      try (Connection connection = connect(strategy, ";skipping=" + skipping)) {
        // The first query gathers the statistics that the others use.
        for (String condition : List.of("v <> 5", "v > 9", "NOT (v < 9)", "v <> 5")) {
          assertThat(count(connection, "nan", condition)).as(condition).isEqualTo(1);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void listsOfAnyLengthStayInTheScan(FilterStrategy strategy) throws SQLException {
    try (Connection connection = connect(strategy, "")) {
      for (int k = 19; k <= 21; k++) {
        Counted counted =
            Counted.of(connection, "n", "id IN (" + join(k, ", ", i -> i) + ") OR b = 999");
        assertThat(counted.rows()).isEqualTo(k + 100);
        assertThat(counted.steps(QueryProfile.StepKind.LEAF)).hasSize(2);
        assertThat(counted.steps(QueryProfile.StepKind.OPERATOR))
            .noneMatch(step -> step.text().contains("Join"));
      }
      assertThat(count(connection, "n", "id IN (" + join(15_000, ", ", i -> 2 * i) + ") OR id = 1"))
          .isEqualTo(15_001);
    }
  }

  @ParameterizedTest
  @EnumSource
  void wideFiltersAnswer(FilterStrategy strategy) throws SQLException {
    try (Connection connection = connect(strategy, "")) {
      assertThat(count(connection, "n", join(5_000, " OR ", i -> "id = " + i))).isEqualTo(5_000);
      IntFunction<Object> cell = i -> "(a = " + i % 100 + " AND b = " + i / 100 + ")";
      assertThat(count(connection, "n", join(2_000, " OR ", cell))).isEqualTo(2_000);
      String noKernel = " OR (initcap(s) = 'K1999' AND b = 19)";
      assertThat(count(connection, "n", join(1_999, " OR ", cell) + noKernel)).isEqualTo(2_000);
    }
  }

  @Test
  void parenthesesNestedAThousandDeepAnswerOrNameTheLimit() throws SQLException {
    try (Connection connection = connect(FilterStrategy.AUTO, "")) {
      for (String opening : List.of("(", "id < 7 AND (a < 0 OR ")) {
        String condition = opening.repeat(1_000) + "id < 3" + ")".repeat(1_000);
        try {
          assertThat(count(connection, "n", condition)).isEqualTo(3);
        } catch (SQLException e) {
          assertThat(e.getSQLState()).startsWith("54");
          assertThat(e.getMessage()).containsPattern("\\d{3}");
        }
      }
      assertThat(
              count(
                  connection,
                  "n",
                  join(90, "", i -> "id < " + (500 - i) + " AND (a = " + (200 + i) + " OR ")
                      + "id < 3"
                      + ")".repeat(90)))
          .isEqualTo(3);
    }
  }
}
