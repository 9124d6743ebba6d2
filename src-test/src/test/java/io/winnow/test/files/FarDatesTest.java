package io.winnow.test.files;

import static io.winnow.test.files.Folder.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nanoseconds reach only from 1678 to 2262, and 9999-12-31 is the usual mark for "no end". */
class FarDatesTest {
  private static Folder folder;

  @BeforeAll
  static void write(@TempDir Path root) {
    folder = new Folder(root);
    DataType nanos = DataType.ticks(Kind.TIMESTAMP, 9);
    DataType micros = DataType.ticks(Kind.TIMESTAMP, 6);
    LocalDateTime start = LocalDateTime.parse("2024-01-01T00:00");
    List<Field> ends = List.of(column("a", nanos), column("b", nanos));
    folder.write(
        "t.arrow", ends, List.of(start, start.plusDays(1)), Arrays.asList(start.plusDays(2), null));
    folder.write(
        "fine.arrow",
        ends,
        List.of(start, start.plusNanos(1)),
        Arrays.asList(start.plusNanos(2), null));
    folder.write(
        "span.arrow",
        List.of(
            column("lo", DataType.DATE),
            column("hi", DataType.DATE),
            column("far", micros),
            column("near", micros)),
        List.of(
            LocalDate.of(1, 1, 1),
            LocalDate.of(9999, 12, 31),
            LocalDateTime.parse("9999-12-31T00:00"),
            start));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      SELECT count(*) FROM t WHERE a < TIMESTAMP '9999-12-31 00:00:00' => 2
      SELECT count(*) FROM t WHERE a BETWEEN DATE '0001-01-01' AND DATE '9999-12-31' => 2
      SELECT count(*) FROM t WHERE a < '9999-12-31' => 2
      SELECT count(*) FROM t WHERE coalesce(b, TIMESTAMP '9999-12-31 00:00:00') > a => 2
      SELECT count(*) FROM t WHERE coalesce(b, DATE '9999-12-31') > a => 2
      SELECT count(*) FROM t JOIN span ON a BETWEEN lo AND hi => 2
      SELECT count(*) FROM t JOIN span ON a = far => 0
      SELECT count(*) FROM t WHERE a < (SELECT max(far) FROM span) => 2
      SELECT count(*) FROM (SELECT a FROM t UNION SELECT far FROM span) z => 3
      SELECT count(*) FROM (SELECT a FROM t EXCEPT SELECT far FROM span) z => 2
      SELECT count(*) FROM t WHERE a IN (SELECT far FROM span) => 0
      SELECT count(*) FROM t JOIN span ON coalesce(b, far) > a => 2
      SELECT count(*) FROM t JOIN span ON coalesce(b, far) = far => 1
      SELECT count(*) FROM fine WHERE coalesce(b, DATE '9999-12-31') > a => 2
      SELECT count(*) FROM fine WHERE a < CASE WHEN b IS NULL THEN DATE '9999-12-31' ELSE b END => 2
      SELECT count(*) FROM (SELECT a FROM fine UNION SELECT near FROM span) z => 2
      SELECT extract(year FROM coalesce(b, TIMESTAMP '9999-12-31 00:00:00')) FROM t => 2024;9999
      SELECT timestampdiff(DAY, a, TIMESTAMP '9999-12-31 00:00:00') FROM t => 2913173;2913171
      """)
  void throughTheDriverAndCalcite(String sql, String rows) throws SQLException {
    folder.assertBothGive(sql, rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      SELECT coalesce(b, '9999-12-31') FROM t => 2024-01-02 00:00:00;9999-12-31 00:00:00
      SELECT coalesce(b, '9999-12-31'::date) - a FROM t => 1 day;2913171 days
      SELECT greatest(a, hi), least(a, lo) FROM t, span LIMIT 1 => 9999-12-31 00:00:00|0001-01-01 00:00:00
      SELECT lead(a, 1, DATE '9999-12-31') OVER (ORDER BY a) FROM t => 2024-01-03 00:00:00;9999-12-31 00:00:00
      SELECT coalesce(min(b), max(far)) FROM t, span WHERE b IS NULL => 9999-12-31 00:00:00
      SELECT coalesce(b, (SELECT max(hi) FROM span)) FROM t WHERE b IS NULL => 9999-12-31 00:00:00
      WITH s AS (SELECT DISTINCT far AS f FROM span) SELECT a FROM t UNION ALL SELECT f FROM s ORDER BY 1 DESC LIMIT 1 => 9999-12-31 00:00:00
      SELECT max(a) FROM t FULL JOIN (SELECT far AS a FROM span) s USING (a) => 9999-12-31 00:00:00
      SELECT far - a, datediff('day', a, hi) FROM t, span WHERE b IS NULL => 2913171 days|2913171
      SELECT count(*) FROM t WHERE (a, coalesce(b, DATE '9999-12-31')) OVERLAPS (DATE '2030-01-01', DATE '9999-12-31') => 1
      SELECT count(*) FROM t WHERE a IN (DATE '9999-12-31', DATE '2024-01-01') => 1
      SELECT coalesce(b, near), nullif(b, far) FROM fine, span WHERE b IS NOT NULL => 2024-01-01 00:00:00.000000001|2024-01-01 00:00:00.000000001
      """)
  void throughTheDriver(String sql, String rows) throws SQLException {
    folder.assertRows(sql, rows);
  }

  @Test
  void aParameterMayBeFar() throws SQLException {
    try (Connection connection = folder.driver();
        PreparedStatement statement =
            connection.prepareStatement(
                "SELECT count(*) FROM fine WHERE coalesce(b, ?) > a AND a < ?")) {
      for (Object far :
          List.of(
              LocalDateTime.parse("9999-12-31T00:00"), LocalDate.of(9999, 12, 31), "9999-12-31")) {
        statement.setObject(1, far);
        statement.setObject(2, far);
        try (ResultSet rows = statement.executeQuery()) {
          assertThat(rows.next()).isTrue();
          assertThat(rows.getLong(1)).isEqualTo(2);
        }
      }
    }
  }

  @Test
  void nanosecondsAreNotDroppedInSilence() {
    folder.assertBothFail(
        "SELECT count(*) FROM (SELECT a FROM fine UNION SELECT far FROM span) z",
        "No type holds both",
        "00:00:00.000000002");
  }
}
