package io.winnow.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ParametersTest extends DriverFixture {
  private static final LocalDateTime MOMENT = LocalDateTime.parse("1969-01-02T03:04:05.123456789");
  private static final Instant INSTANT = MOMENT.toInstant(ZoneOffset.UTC);

  static Stream<Arguments> values() {
    DataType local = DataType.ticks(Kind.TIMESTAMP, 9);
    DataType zoned = DataType.ticks(Kind.TIMESTAMP_TZ, 9);
    return Stream.of(
        Arguments.of(DataType.BOOLEAN, true, false, true),
        Arguments.of(DataType.INTEGER, 5, 6, (byte) 5),
        Arguments.of(DataType.INTEGER, 5, 6, "5"),
        Arguments.of(DataType.BIGINT, 1000, 1, new BigDecimal("1E+3")),
        Arguments.of(DataType.decimal(20, 0), BigInteger.TWO.pow(63), 1, BigInteger.TWO.pow(63)),
        Arguments.of(DataType.decimal(5, 3), 0.001, 0, new BigDecimal("0.001")),
        Arguments.of(DataType.REAL, 0.1f, 0.2f, 0.1f),
        Arguments.of(DataType.TEXT, "'; --", "", "'; --"),
        Arguments.of(DataType.BINARY, new byte[] {1}, new byte[] {2}, new byte[] {1}),
        Arguments.of(DataType.DATE, LocalDate.of(1500, 3, 1), 0L, Date.valueOf("1500-03-01")),
        Arguments.of(DataType.ticks(Kind.TIME, 9), LocalTime.MAX, 0L, LocalTime.MAX),
        Arguments.of(local, MOMENT, MOMENT.plusNanos(1), MOMENT),
        Arguments.of(local, MOMENT, MOMENT.plusNanos(1), Timestamp.valueOf(MOMENT)),
        Arguments.of(zoned, INSTANT, INSTANT.plusNanos(1), Timestamp.from(INSTANT)),
        Arguments.of(zoned, INSTANT, INSTANT.plusNanos(1), INSTANT.atOffset(ZoneOffset.ofHours(9))),
        Arguments.of(DataType.ticks(Kind.DURATION, 3), -1500L, 0L, Duration.ofMillis(-1500)),
        Arguments.of(DataType.MONTHS, 14L, 2L, Period.of(1, 2, 0)));
  }

  @ParameterizedTest
  @MethodSource("values")
  void aBoundValueFindsItsRowAndNotTheNeighbour(
      DataType type, Object value, Object neighbour, Object bound) throws SQLException {
    write("t", type, List.of(value, value, neighbour));
    PreparedStatement query = connection.prepareStatement("SELECT v FROM t WHERE v = ?");
    query.setObject(1, bound);
    assertThat(column(query.executeQuery(), "v")).hasSize(2);
    query.setNull(1, Types.OTHER);
    assertThat(column(query.executeQuery(), "v")).isEmpty();
  }

  @Test
  void aTargetTypeConvertsAndANumberIsOtherwiseNotRounded() throws SQLException {
    writeNumbers(10);
    PreparedStatement query = connection.prepareStatement("SELECT v FROM n WHERE v = ?");
    query.setDouble(1, 2.5);
    assertThat(column(query.executeQuery(), "v")).isEmpty();
    query.setObject(1, "2.5", JDBCType.DECIMAL, 0);
    assertThat(column(query.executeQuery(), "v")).containsExactly("3");
    query.setCharacterStream(1, new StringReader("42"), 1);
    assertThat(column(query.executeQuery(), "v")).containsExactly("4");
  }

  @Test
  void describesItselfAndRefusesWrongUse() throws SQLException {
    writeNumbers(1);
    PreparedStatement query = connection.prepareStatement("SELECT v AS w FROM n WHERE v > ?");
    assertThat(query.getMetaData().getColumnLabel(1)).isEqualTo("w");
    assertThat(query.getParameterMetaData().getParameterCount()).isEqualTo(1);
    assertThat(query.getParameterMetaData().getParameterType(1)).isEqualTo(Types.INTEGER);
    assertFails("07001", "Parameter 1 has no value", query::executeQuery);
    assertFails("07009", "no parameter 2", () -> query.setInt(2, 0));
    assertFails("22023", "java.lang.Object", () -> query.setObject(1, new Object()));
    assertFails("22003", "digits", () -> query.setBigDecimal(1, new BigDecimal("1e999999999")));
    assertFails("22008", "out of range", () -> query.setObject(1, LocalDateTime.MAX));
    assertFails(
        "42000", "PreparedStatement", () -> statement.executeQuery("SELECT v FROM n WHERE v > ?"));
  }
}
