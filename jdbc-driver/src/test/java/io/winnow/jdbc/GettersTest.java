package io.winnow.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GettersTest extends DriverFixture {
  private static final LocalDateTime MOMENT = LocalDateTime.parse("2024-01-02T03:04:05.123456789");
  private static final DataType NANOS = DataType.ticks(Kind.TIMESTAMP, 9);

  static Stream<Arguments> standardObjects() {
    return Stream.of(
        Arguments.of(DataType.BOOLEAN, true, true),
        Arguments.of(DataType.TINYINT, -8, -8),
        Arguments.of(DataType.SMALLINT, 300, 300),
        Arguments.of(DataType.BIGINT, 7L, 7L),
        Arguments.of(DataType.REAL, 0.1f, 0.1f),
        Arguments.of(DataType.DOUBLE, Double.NaN, Double.NaN),
        Arguments.of(DataType.decimal(5, 2), 1.5, new BigDecimal("1.50")),
        Arguments.of(DataType.TEXT, "東京", "東京"),
        Arguments.of(DataType.BINARY, new byte[] {1, -1}, new byte[] {1, -1}),
        Arguments.of(DataType.DATE, LocalDate.of(1500, 3, 1), Date.valueOf("1500-03-01")),
        Arguments.of(DataType.ticks(Kind.TIME, 0), LocalTime.NOON, Time.valueOf("12:00:00")),
        Arguments.of(NANOS, MOMENT, Timestamp.valueOf(MOMENT)),
        Arguments.of(DataType.ticks(Kind.TIMESTAMP_TZ, 9), MOMENT, MOMENT.atOffset(ZoneOffset.UTC)),
        Arguments.of(DataType.ticks(Kind.DURATION, 6), -1L, Duration.ofNanos(-1000)),
        Arguments.of(DataType.MONTHS, 14L, Period.of(1, 2, 0)));
  }

  @ParameterizedTest
  @MethodSource("standardObjects")
  void getObjectGivesTheClassThatMetadataNames(DataType type, Object value, Object expected)
      throws SQLException {
    ResultSet rows = stored(type, value);
    assertThat(rows.getObject("V")).isEqualTo(expected);
    assertThat(rows.wasNull()).isFalse();
    assertThat(rows.getMetaData().getColumnClassName(1)).isEqualTo(expected.getClass().getName());
    ResultSet empty = stored(type, null);
    assertThat(empty.getObject(1)).isNull();
    assertThat(empty.getLong(1)).isZero();
    assertThat(empty.wasNull()).isTrue();
  }

  @Test
  void numbersConvertButNeverWrap() throws SQLException {
    ResultSet big = stored(DataType.BIGINT, 1L << 31);
    assertThat(big.getDouble(1)).isEqualTo(2147483648.0);
    assertThat(big.getBoolean(1)).isTrue();
    assertFails(
        "22003", "Column \"v\": The value 2147483648 does not fit a 32-bit", () -> big.getInt(1));
    assertThat(stored(DataType.INTEGER, -128).getByte(1)).isEqualTo(Byte.MIN_VALUE);
    assertFails("22003", "-129", () -> stored(DataType.INTEGER, -129).getByte(1));
    assertThat(stored(DataType.decimal(5, 2), -2.75).getInt(1)).isEqualTo(-2);
    assertThat(stored(DataType.DOUBLE, 0x1p62).getLong(1)).isEqualTo(1L << 62);
    assertFails("22003", "64-bit", () -> stored(DataType.DOUBLE, 0x1p63).getLong(1));
    assertFails("22003", "NaN", () -> stored(DataType.DOUBLE, Double.NaN).getInt(1));
    assertFails("22003", "float", () -> stored(DataType.DOUBLE, 1e300).getFloat(1));
    assertThat(stored(DataType.REAL, 0.1f).getBigDecimal(1)).isEqualTo(new BigDecimal("0.1"));
    assertThat(stored(DataType.BOOLEAN, true).getObject(1, int.class)).isEqualTo(1);
    assertFails("22000", "DATE", () -> stored(DataType.DATE, 1L).getInt(1));
  }

  @Test
  void textIsParsed() throws SQLException {
    assertThat(stored(DataType.TEXT, " 42 ").getInt(1)).isEqualTo(42);
    assertThat(stored(DataType.TEXT, "No").getBoolean(1)).isFalse();
    assertThat(
            stored(DataType.TEXT, "2024-01-02 03:04:05.123456789")
                .getObject(1, LocalDateTime.class))
        .isEqualTo(MOMENT);
    assertThat(stored(DataType.TEXT, "1970-01-01 02:00:00+02").getObject(1, Instant.class))
        .isEqualTo(Instant.EPOCH);
    assertFails("22018", "'abc' is not a number", () -> stored(DataType.TEXT, "abc").getInt(1));
    assertFails("22003", "does not fit", () -> stored(DataType.TEXT, "1e999999999").getLong(1));
  }

  @Test
  void aCalendarGivesTheZoneOfAWallClockButNotOfAnInstant() throws SQLException {
    Calendar bangkok =
        Calendar.getInstance(TimeZone.getTimeZone("Asia/Bangkok"), Locale.forLanguageTag("th-TH"));
    assertThat(stored(NANOS, MOMENT).getTimestamp(1, bangkok).toInstant())
        .isEqualTo(MOMENT.toInstant(ZoneOffset.ofHours(7)));
    assertThat(
            stored(DataType.ticks(Kind.TIMESTAMP_TZ, 9), MOMENT)
                .getTimestamp(1, bangkok)
                .toInstant())
        .isEqualTo(MOMENT.toInstant(ZoneOffset.UTC));
  }

  @Test
  void extremeTimesAreKeptOrRefused() throws SQLException {
    assertThat(stored(NANOS, -1L).getObject(1, LocalDateTime.class))
        .isEqualTo("1969-12-31T23:59:59.999999999");
    assertThat(stored(DataType.ticks(Kind.TIME, 0), 86_400L).getObject(1, LocalTime.class))
        .isEqualTo(LocalTime.MAX);
    assertFails(
        "22008",
        "out of range",
        () -> stored(DataType.ticks(Kind.TIMESTAMP, 0), Long.MAX_VALUE).getTimestamp(1));
  }

  @Test
  void nestedValues() throws SQLException {
    ResultSet list = stored(DataType.list(DataType.INTEGER), Arrays.asList(1, null, 3));
    Array array = list.getArray(1);
    assertThat(array.getArray()).isEqualTo(new Integer[] {1, null, 3});
    assertThat(column(array.getResultSet(2, 9), "VALUE")).containsExactly(null, "3");
    assertThat(list.getObject(1, Long[].class)).containsExactly(1L, null, 3L);
    assertFails("22000", "NULL", () -> list.getObject(1, int[].class));

    ResultSet struct =
        stored(DataType.struct(List.of(new Field("at", NANOS, true))), List.of(MOMENT));
    assertThat(((Struct) struct.getObject(1)).getAttributes())
        .containsExactly(Timestamp.valueOf(MOMENT));
    assertThat((Object) struct.getObject(1, Map.class)).isEqualTo(Map.of("at", MOMENT));
    assertThat(
            stored(DataType.map(DataType.TEXT, DataType.INTEGER), List.of(List.of("k", 1)))
                .getObject(1))
        .isEqualTo(Map.of("k", 1));
  }
}
