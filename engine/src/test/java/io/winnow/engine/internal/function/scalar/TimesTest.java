package io.winnow.engine.internal.function.scalar;

import static io.winnow.core.internal.type.DataType.BIGINT;
import static io.winnow.core.internal.type.DataType.DATE;
import static io.winnow.core.internal.type.DataType.DOUBLE;
import static io.winnow.core.internal.type.DataType.INTEGER;
import static io.winnow.core.internal.type.DataType.MONTHS;
import static io.winnow.core.internal.type.DataType.decimal;
import static io.winnow.engine.internal.expr.Op.ADD;
import static io.winnow.engine.internal.expr.Op.DATE_TRUNC;
import static io.winnow.engine.internal.expr.Op.DIVIDE;
import static io.winnow.engine.internal.expr.Op.EXTRACT;
import static io.winnow.engine.internal.expr.Op.MULTIPLY;
import static io.winnow.engine.internal.expr.Op.NEGATE;
import static io.winnow.engine.internal.expr.Op.SUBTRACT;
import static io.winnow.engine.internal.function.scalar.Calls.CLOCK;
import static io.winnow.engine.internal.function.scalar.Calls.MICROS;
import static io.winnow.engine.internal.function.scalar.Calls.NANOS;
import static io.winnow.engine.internal.function.scalar.Calls.SPAN;
import static io.winnow.engine.internal.function.scalar.Calls.call;
import static io.winnow.engine.internal.function.scalar.Calls.column;
import static io.winnow.engine.internal.function.scalar.Calls.result;
import static io.winnow.engine.internal.function.scalar.Calls.typed;
import static io.winnow.engine.internal.function.scalar.Calls.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.engine.internal.expr.Expr;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
  @Test
  void theCalendarAgreesWithJavaTime() {
    Random random = new Random(2);
    Object[] days =
        LongStream.concat(LongStream.range(-800, 1500), random.longs(3000, -3_000_000, 3_000_000))
            .boxed()
            .toArray();
    Map<String, ToLongFunction<LocalDate>> fields =
        Map.of(
            "YEAR",
            LocalDate::getYear,
            "MONTH",
            LocalDate::getMonthValue,
            "DAY",
            LocalDate::getDayOfMonth,
            "DOY",
            LocalDate::getDayOfYear,
            "DOW",
            date -> date.getDayOfWeek().getValue() % 7,
            "QUARTER",
            date -> date.get(IsoFields.QUARTER_OF_YEAR),
            "WEEK",
            date -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
            "ISOYEAR",
            date -> date.get(IsoFields.WEEK_BASED_YEAR));
    Expr date = new Expr.ColumnRef(0, DATE);
    List<LocalDate> dates = Stream.of(days).map(day -> LocalDate.ofEpochDay((Long) day)).toList();
    fields.forEach(
        (unit, field) ->
            assertThat(values(call(EXTRACT, BIGINT, unit, date), column(DATE, days)))
                .as(unit)
                .isEqualTo(dates.stream().map(field::applyAsLong).toList()));
    assertThat(values(call(SUBTRACT, DATE, date, typed("13 months", MONTHS)), column(DATE, days)))
        .isEqualTo(dates.stream().map(day -> day.minusMonths(13).toEpochDay()).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "CENTURY, 20, 1901-01-01 00:00:00",
    "DECADE, 196, 1960-01-01 00:00:00",
    "ISOYEAR, 1970, 1969-12-29 00:00:00",
    "QUARTER, 4, 1969-10-01 00:00:00",
    "WEEK, 1, 1969-12-29 00:00:00",
    "HOUR, 23, 1969-12-31 23:00:00",
    "MINUTE, 58, 1969-12-31 23:58:00",
    "SECOND, 7, 1969-12-31 23:58:07",
    "MILLISECOND, 7123, 1969-12-31 23:58:07.123",
    "MICROSECOND, 7123456, 1969-12-31 23:58:07.123456",
    "NANOSECOND, 7123456789, 1969-12-31 23:58:07.123456789"
  })
  void unitsBeforeTheEpoch(String unit, String extracted, String truncated) {
    Expr moment = typed("1969-12-31 23:58:07.123456789", NANOS);
    assertThat(result(EXTRACT, BIGINT, unit, moment)).isEqualTo(extracted);
    assertThat(result(DATE_TRUNC, NANOS, unit, moment)).isEqualTo(truncated);
  }

  @Test
  void extractKeepsAFractionThatItsTypeHolds() {
    Expr moment = typed("1969-12-31 23:59:58.25", MICROS);
    assertThat(result(EXTRACT, DOUBLE, "EPOCH", moment)).isEqualTo("-1.75");
    assertThat(result(EXTRACT, BIGINT, "EPOCH", moment)).isEqualTo("-2");
    assertThat(result(EXTRACT, decimal(9, 3), "SECOND", moment)).isEqualTo("58.250");
    assertThat(result(EXTRACT, BIGINT, "EPOCH", typed("1970-01-02", DATE))).isEqualTo("86400");
    assertThat(result(EXTRACT, BIGINT, "HOUR", typed("-26 hours", SPAN))).isEqualTo("-2");
    assertThat(result(EXTRACT, BIGINT, "MONTH", typed("14 months", MONTHS))).isEqualTo("2");
  }

  @Test
  void arithmetic() {
    Expr leapDay = typed("2024-02-29", DATE);
    Expr hour = typed("1 hour", SPAN);
    assertThat(result(ADD, DATE, leapDay, typed("1 year", MONTHS))).isEqualTo("2025-02-28");
    assertThat(result(ADD, DATE, leapDay, 1)).isEqualTo("2024-03-01");
    assertThat(result(SUBTRACT, MICROS, leapDay, hour)).isEqualTo("2024-02-28 23:00:00");
    assertThat(result(SUBTRACT, INTEGER, leapDay, typed("2024-01-01", DATE))).isEqualTo("59");
    assertThat(result(SUBTRACT, SPAN, leapDay, typed("2024-02-27 12:00", MICROS)))
        .isEqualTo("1 day 12:00:00");
    assertThat(result(ADD, CLOCK, typed("23:30", CLOCK), hour)).isEqualTo("00:30:00");
    assertThat(result(ADD, NANOS, typed("2262-04-11 23:00", NANOS), hour))
        .isEqualTo("DATETIME_OUT_OF_RANGE");
    assertThat(result(MULTIPLY, SPAN, hour, 1.5)).isEqualTo("01:30:00");
    assertThat(result(MULTIPLY, SPAN, hour, -3)).isEqualTo("-03:00:00");
    assertThat(result(DIVIDE, SPAN, hour, 0)).isEqualTo("DIVISION_BY_ZERO");
    assertThat(result(ADD, SPAN, hour, hour)).isEqualTo("02:00:00");
    assertThat(result(NEGATE, SPAN, hour)).isEqualTo("-01:00:00");
  }
}
