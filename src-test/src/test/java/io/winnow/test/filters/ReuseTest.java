package io.winnow.test.filters;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers of costly leaves serve later queries, and only while they hold. */
class ReuseTest {
  private static final int ROWS = 100_000;
  private static final String COSTLY = "md5(s) LIKE '%ab%'";
  @TempDir Path folder;

  private void write(int version) throws IOException {
    List<Field> fields =
        List.of(
            new Field("n", DataType.BIGINT, false),
            new Field("s", DataType.TEXT, true),
            new Field("at", DataType.ticks(Kind.TIMESTAMP_TZ, 0), false));
    Path next =
        ArrowFiles.write(
            folder.resolve(".next"),
            fields,
            LongStream.range(0, ROWS)
                .mapToObj(
                    n -> Arrays.<Object>asList(n, n % 11 == 0 ? null : version + "row" + n, n * 61))
                .toList(),
            WriteOptions.FILE);
    Files.move(next, folder.resolve("t.arrow"), StandardCopyOption.ATOMIC_MOVE);
  }

  @BeforeEach
  void writeFirstVersion() throws IOException {
    write(0);
  }

  private long figure(String options, String sql, String row) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:winnow:" + folder + ";skipping=false" + options);
        ResultSet rows = connection.createStatement().executeQuery(sql)) {
      while (rows.next()) {
        if (row.isEmpty() || rows.getString(1).strip().startsWith(row)) {
          return rows.getLong(row.isEmpty() ? 1 : 5);
        }
      }
      throw new AssertionError("No row starts with " + row);
    }
  }

  private long evaluations(String options, String condition) throws SQLException {
    return figure(
        options, "EXPLAIN ANALYZE SELECT count(*) FROM t WHERE " + condition, "Total evaluations");
  }

  private long assertRight(String options, String condition) throws SQLException {
    String sql = "SELECT sum(n) FROM t WHERE " + condition;
    long expected = figure(options + ";reuseFilters=false", sql, "");
    for (int run = 0; run < 2; run++) {
      assertThat(figure(options, sql, "")).as(condition).isEqualTo(expected);
    }
    return expected;
  }

  @Test
  void aLaterQueryEvaluatesOnlyWhatIsNew() throws Exception {
    assertThat(evaluations("", COSTLY)).isEqualTo(ROWS);
    assertThat(evaluations("", COSTLY)).isZero();
    long passing = figure("", "SELECT count(*) FROM t WHERE " + COSTLY, "");

    assertThat(evaluations("", COSTLY + " AND n > 7")).isEqualTo(passing);
    assertThat(evaluations("", COSTLY + " OR n > 7")).isEqualTo(ROWS - passing);
    assertThat(
            figure(
                "",
                "EXPLAIN ANALYZE SELECT count(*) FILTER (WHERE " + COSTLY + ") FROM t",
                "Total evaluations"))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {";reuseFilters=false", ";strategy=evalpred", ";cacheSize=0"})
  void someSettingsKeepOut(String options) throws Exception {
    evaluations("", COSTLY);
    assertThat(evaluations(options, COSTLY)).isEqualTo(ROWS);
  }

  @Test
  void aVolatileLeafRunsEachTime() throws Exception {
    evaluations("", "md5(s) || random() LIKE '%ab%'");
    assertThat(evaluations("", "md5(s) || random() LIKE '%ab%'")).isEqualTo(ROWS);
  }

  @Test
  void partialAnswersAddUpAndFollowTheFile() throws Exception {
    Set<Long> sums = new HashSet<>();
    for (int version = 1; version <= 3; version++) {
      for (String rest :
          List.of(" AND n < 30000", " OR n < 70000", " AND 10 / (n % 5) > 3 AND n % 5 > 0", "")) {
        sums.add(assertRight("", COSTLY + rest));
        assertRight("", "NOT (" + COSTLY + rest + ")");
      }
      write(version);
    }
    assertThat(sums).hasSize(12);
  }

  @Test
  void zoneAndDialectAreNotMixed() throws Exception {
    String hour = "to_char(\"at\", 'HH24') = '03'";
    assertThat(assertRight("", hour)).isNotEqualTo(assertRight(";timeZone=Asia/Tokyo", hour));
    String escaped = "s LIKE '%\\77%' OR n = 1";
    assertThat(assertRight("", escaped)).isNotEqualTo(assertRight(";dialect=postgresql", escaped));
  }

  @Test
  void treesOfOneQueryShareALeaf() throws Exception {
    String sql =
        "EXPLAIN ANALYZE SELECT count(*) FILTER (WHERE %1$s), sum(CASE WHEN %1$s OR n < 0 THEN n END) FROM t WHERE %1$s OR n >= 0"
            .formatted(COSTLY);
    assertThat(figure(";reuseFilters=false", sql, "Total evaluations"))
        .isBetween(2L * ROWS - 1, 3L * ROWS);
  }
}
