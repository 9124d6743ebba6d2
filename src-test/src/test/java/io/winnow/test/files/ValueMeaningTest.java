package io.winnow.test.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.store.internal.write.RawStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types whose bytes mean more than their storage says. */
class ValueMeaningTest {
  private static final String A = "0f8fad5b-d9cb-469f-a165-70867728950e";
  private static final String B = "f47ac10b-58cc-4372-a567-0e02b2c3d479";
  private static final long HOUR = 3_600_000_000_000L;
  private static final long NEW_YEAR = 1_704_067_200_000_000L;

  private static Folder folder;

  @BeforeAll
  static void write(@TempDir Path root) throws IOException {
    folder = new Folder(root);
    new RawStream()
        .integers("n", 32, 1, 2, 3)
        .uuids("id", A, B, null)
        .write(root.resolve("t.arrows"));
    new RawStream().uuids("id", A).write(root.resolve("u.arrows"));
    new RawStream().uuids("id", B).write(root.resolve("mixed/1.arrows"));
    folder.write("mixed/2.arrow", "id", DataType.BINARY, Binary.of(UUID.fromString(A)));
    folder.write(
        "bytes.arrow",
        "id",
        DataType.BINARY,
        Binary.of(UUID.fromString(A)),
        new Binary(new byte[] {1}));
    folder.write("texts.arrow", "id", DataType.TEXT, A);
    new RawStream().bool8("f", 0, 1, 7).write(root.resolve("flags.arrows"));
    folder.write("floats.arrow", "x", DataType.REAL, 500.2, 0.99);
    new RawStream()
        .integers("n", 32, 1, 2, 3, 4, 5)
        .microTimestamps("a", NEW_YEAR, NEW_YEAR, NEW_YEAR, NEW_YEAR, NEW_YEAR)
        .intervals(
            "i",
            new long[] {0, 0, HOUR},
            new long[] {1, 0, 0},
            new long[] {0, 40, 0},
            new long[] {0, 1, -24 * HOUR + HOUR / 6},
            null)
        .write(root.resolve("spans.arrows"));
  }

  /** An interval is written as months/days/minutes. */
  private static String expand(String text) {
    return Pattern.compile("(-?\\d+)/(-?\\d+)/(-?\\d+)")
        .matcher(text)
        .replaceAll(
            parts ->
                "{'months': $1, 'days': $2, 'nanos': "
                    + Long.parseLong(parts.group(3)) * (HOUR / 60)
                    + "}")
        .replace("$A", A)
        .replace("$B", B)
        .replace("$C", B.toUpperCase(Locale.ROOT))
        .replace("$H", A.replace("-", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      SELECT id FROM t => $A;$B;NULL
      SELECT n FROM t WHERE id = '$A' => 1
      SELECT n FROM t WHERE id <> '$A' => 2
      SELECT n FROM t WHERE id IN ('$A', '$B') => 1;2
      SELECT n FROM t WHERE CAST(id AS UUID) = UUID '$B' => 2
      SELECT n FROM t WHERE id = '$C' => 2
      SELECT n FROM t WHERE id IN ('$A', '$C') => 1;2
      SELECT CAST(id AS VARCHAR) FROM u => $A
      SELECT id FROM t WHERE n = 1 UNION SELECT id FROM u => $A
      SELECT t.id FROM t JOIN texts ON t.id = texts.id => $A
      SELECT n FROM t WHERE id = x'$H' => 1
      SELECT n FROM t WHERE id > x'$H' => 2
      SELECT n FROM t WHERE CAST(id AS VARCHAR) LIKE 'f47ac10b-%' => 2
      SELECT n FROM t JOIN u ON t.id = u.id => 1
      SELECT n FROM t JOIN bytes ON t.id = bytes.id => 1
      SELECT n FROM t WHERE id IN (SELECT id FROM u) => 1
      SELECT n FROM t WHERE id IS NOT NULL ORDER BY id DESC => 2;1
      SELECT min(id), max(id), count(DISTINCT id) FROM t => $A|$B|2
      SELECT id, count(*) FROM u GROUP BY id => $A|1
      SELECT octet_length(id) FROM u => 16
      SELECT count(*) FROM mixed WHERE id = x'$H' => 1
      SELECT f FROM flags => false;true;true
      SELECT count(*) FROM flags WHERE f => 2
      SELECT count(*) FROM flags WHERE f = true => 2
      SELECT count(*) FROM flags WHERE NOT f => 1
      SELECT x FROM floats => 500.2;0.99
      SELECT count(*) FROM floats WHERE x = 500.2 => 1
      SELECT count(*) FROM floats WHERE x <= 500.2 => 2
      SELECT count(*) FROM floats WHERE x > 0.99 => 1
      SELECT count(*) FROM floats WHERE x IN (0.99, 500.2) => 2
      SELECT s.i.months, s.i.days, s.i.nanos FROM spans s WHERE n = 1 => 0|0|3600000000000
      SELECT n FROM spans s WHERE s.i.days > 1 => 3
      """)
  void throughTheDriverAndCalcite(String sql, String rows) throws SQLException {
    folder.assertBothGive(expand(sql), expand(rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      SELECT n FROM t WHERE id = '$A'::uuid => 1
      SELECT n FROM t WHERE id = UUID '$B' => 2
      SELECT n FROM t WHERE id = '{$A}' OR id = '$H' OR id = '\\x$H' => 1
      SELECT n FROM t WHERE id IN (x'$H', x'01') => 1
      SELECT n FROM t WHERE id = x'01' OR n = 3 => 3
      SELECT n FROM t WHERE id LIKE '0f8fad5b-%' => 1
      SELECT n FROM t JOIN texts USING (id) => 1
      SELECT count(*) FROM t WHERE id IN (SELECT id FROM bytes) => 1
      SELECT count(*) FROM (SELECT id FROM t UNION SELECT id FROM bytes) => 4
      SELECT coalesce(id, '$A') FROM t => $A;$B;$A
      SELECT 'id ' || id, length(id), substring(id, 1, 1) = x'0f', md5(id) = md5(x'$H') FROM u => id $A|16|true|true
      SELECT TRY_CAST(id AS UUID) FROM bytes => $A;NULL
      SELECT CAST(id AS VARBINARY) = x'$H' FROM u => true
      SELECT array_agg(id)[1] FROM u => $A
      SELECT count(*) FROM flags WHERE f = 1 => 2
      SELECT count(*) FROM flags WHERE f <> 0 => 2
      SELECT i FROM spans => 0/0/60;1/0/0;0/40/0;0/1/-1430;NULL
      SELECT n FROM spans WHERE i > INTERVAL '30 minutes' => 1;2;3
      SELECT n FROM spans WHERE i = INTERVAL '30' DAY => 2
      SELECT n FROM spans WHERE i >= INTERVAL '1' MONTH => 2;3
      SELECT n FROM spans WHERE i = '1 month 10 days' => 3
      SELECT n FROM spans WHERE INTERVAL '1 month 1 day' < i => 3
      SELECT n FROM spans WHERE i BETWEEN '5 minutes' AND INTERVAL '1' HOUR => 1;4
      SELECT n FROM spans WHERE i IN (INTERVAL '1 hour', INTERVAL '1 month') => 1;2
      SELECT n FROM spans WHERE i > TIMESTAMP '2024-02-05 00:00:00' - a => 3
      SELECT n FROM spans WHERE i = ROW(1, 0, 0) => 2
      SELECT n FROM spans WHERE i = (SELECT max(i) FROM spans) => 3
      SELECT count(*) FROM spans x JOIN spans y ON x.i = y.i => 4
      SELECT n FROM spans WHERE a + i = TIMESTAMP '2024-01-01 01:00:00' => 1
      SELECT a + i FROM spans => 2024-01-01 01:00:00;2024-02-01 00:00:00;2024-02-10 00:00:00;2024-01-01 00:10:00;NULL
      SELECT DATE '2024-03-31' - i, i + TIME '10:00:00' FROM spans WHERE n < 3 => 2024-03-30 23:00:00|11:00:00;2024-02-29 00:00:00|10:00:00
      SELECT i + i, i - INTERVAL '1 day', -i, 3 * i, i / 4 FROM spans WHERE n = 2 => 2/0/0|1/-1/0|-1/0/0|3/0/0|0/7/720
      SELECT i * 0.3, i * 0.3e0, i / -0.4, i / CAST(2 AS DECIMAL(38, 20)) FROM spans WHERE n = 2 => 0/9/0|0/9/0|-2/-15/0|0/15/0
      SELECT i * n, i / (n + 1) FROM spans => 0/0/60|0/0/30;2/0/0|0/10/0;0/120/0|0/10/0;0/4/-5720|0/0/2;NULL|NULL
      SELECT n FROM spans WHERE i * 100000 > INTERVAL '4000 years' => 2;3
      SELECT CASE WHEN n < 3 THEN i * 2 WHEN n = 3 THEN -i END FROM spans => 0/0/120;2/0/0;0/-40/0;NULL;NULL
      SELECT n FROM spans ORDER BY i => 4;1;2;3;5
          SELECT DATE '1970-01-01' + n::bigint * INTERVAL '1' MONTH FROM u, t WHERE n = 2 => 1970-03-01
          SELECT n FROM spans WHERE i > age(a + INTERVAL '35' DAY, a) => 3
          SELECT '2024-01-01' + i, i + NULL, NULL - i FROM spans WHERE n = 2 => 2024-02-01 00:00:00|NULL|NULL
      SELECT n FROM spans ORDER BY i DESC NULLS LAST LIMIT 1 => 3
      SELECT rank() OVER (ORDER BY i) FROM spans ORDER BY n => 2;3;4;1;5
      SELECT min(i), max(i), sum(i), count(DISTINCT i) FROM spans => 0/1/-1430|0/40/0|1/41/-1370|4
      SELECT avg(i), sum(i) FILTER (WHERE n > 9) FROM spans WHERE n IN (2, 3, 5) => 0/35/0|NULL
      SELECT sum(i) OVER (ORDER BY n) FROM spans WHERE n < 3 => 0/0/60;1/0/60
      SELECT greatest(i, INTERVAL '35' DAY) FROM spans WHERE n IN (2, 3) => 0/35/0;0/40/0
      SELECT coalesce(i, INTERVAL '2' HOUR) FROM spans WHERE n = 5 => 0/0/120
      SELECT CAST(extract(epoch FROM i) AS INT), CAST(extract(hour FROM i) AS INT) FROM spans WHERE n = 1 => 3600|1
      """)
  void throughTheDriver(String sql, String rows) throws SQLException {
    folder.assertRows(expand(sql), expand(rows));
  }

  @Test
  void theGettersOfTheStoredTypesStillWork() throws SQLException {
    byte[] bytes = Binary.of(UUID.fromString(A)).bytes();
    try (Connection connection = folder.driver();
        PreparedStatement statement =
            connection.prepareStatement(
                "SELECT id, f, i FROM t, flags, spans WHERE id = ? AND f AND spans.n = 2")) {
      for (Object parameter : List.of(A, UUID.fromString(A), bytes)) {
        statement.setObject(1, parameter);
        try (ResultSet rows = statement.executeQuery()) {
          assertThat(rows.next()).as("%s", parameter).isTrue();
          assertThat(rows.getBytes(1)).isEqualTo(bytes);
          assertThat(rows.getObject(1)).isEqualTo(UUID.fromString(A));
          assertThat(rows.getInt(2)).isEqualTo(1);
          assertThat(((Struct) rows.getObject(3)).getAttributes()).containsExactly(1, 0, 0L);
        }
      }
    }
  }

  @Test
  void calciteGivesAUuidsBytes() throws SQLException {
    try (Connection connection = folder.calcite();
        PreparedStatement statement =
            connection.prepareStatement("SELECT id, f FROM t, flags WHERE id = ? AND f")) {
      byte[] bytes = Binary.of(UUID.fromString(A)).bytes();
      statement.setBytes(1, bytes);
      try (ResultSet rows = statement.executeQuery()) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.getBytes(1)).isEqualTo(bytes);
        assertThat(rows.getInt(2)).isEqualTo(1);
      }
    }
  }

  @Test
  void anIntervalMeetsParameters() throws SQLException {
    try (Connection connection = folder.driver();
        PreparedStatement statement =
            connection.prepareStatement(
                "SELECT n FROM spans WHERE i > ? AND ? + i < TIMESTAMP '2024-02-05 00:00:00'")) {
      for (Object length : List.of(Duration.ofHours(2), "2 hours")) {
        statement.setObject(1, length);
        statement.setObject(2, LocalDateTime.parse("2024-01-01T00:00"));
        try (ResultSet rows = statement.executeQuery()) {
          assertThat(rows.next()).isTrue();
          assertThat(rows.getInt(1)).isEqualTo(2);
          assertThat(rows.next()).isFalse();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "i / (n - n), divided by zero",
    "i * 1e30, cannot be multiplied",
    "i * 3000000000, out of range"
  })
  void anIntervalThatCannotBeScaledIsAnError(String value, String message) {
    assertThatThrownBy(() -> folder.rows("SELECT " + value + " FROM spans"))
        .hasMessageContaining(message);
  }

  @Test
  void whatIsNoUuidIsRefused() {
    assertThatThrownBy(() -> folder.rows("SELECT n FROM t WHERE id = '0f8fad5b'"))
        .hasMessageContaining("Cannot read '0f8fad5b' as UUID");
    assertThatThrownBy(() -> folder.rows("SELECT CAST(id AS UUID) FROM bytes"))
        .hasMessageContaining("A UUID has 16 bytes");
  }
}
