package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works on the intervals that are structs of months, days and time. */
final class CalendarFunctions {
  private static final BigDecimal DAYS_PER_MONTH = BigDecimal.valueOf(30);
  private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(EpochDays.SECONDS_PER_DAY);

  private record Span(BigDecimal months, BigDecimal days, BigDecimal seconds) {
    /** Null if a field is, as it may be in a struct that only looks like an interval. */
    static @Nullable Span of(Object value, DataType type) {
      if (value instanceof Long count) {
        return type.kind() == Kind.MONTHS
            ? new Span(BigDecimal.valueOf(count), BigDecimal.ZERO, BigDecimal.ZERO)
            : elapsed(BigDecimal.valueOf(count, type.scale()));
      } else if (value instanceof String text) {
        return parse(text);
      }
      List<?> fields = (List<?>) value;
      return fields.get(0) instanceof Long months
              && fields.get(1) instanceof Long days
              && fields.get(2) instanceof Long ticks
          ? new Span(
              BigDecimal.valueOf(months),
              BigDecimal.valueOf(days),
              BigDecimal.valueOf(ticks, scaleOf(type)))
          : null;
    }

    private static Span elapsed(BigDecimal seconds) {
      BigDecimal[] parts = seconds.divideAndRemainder(SECONDS_PER_DAY);
      return new Span(BigDecimal.ZERO, parts[0], parts[1]);
    }

    private static Span parse(String text) {
      IntervalParser.Parts parts = IntervalParser.parts(text);
      if (parts == null) {
        throw ValueErrors.unreadable(
            text, DataType.MONTH_DAY_NANO, "text such as 1 month 2 days 03:00:00");
      }
      return new Span(
          BigDecimal.valueOf(Objects.requireNonNullElse(parts.months(), 0L)),
          BigDecimal.valueOf(Objects.requireNonNullElse(parts.days(), 0L)),
          Objects.requireNonNullElse(parts.seconds(), BigDecimal.ZERO));
    }

    /** A month counts as 30 days, as in PostgreSQL. */
    BigDecimal length() {
      return months.multiply(DAYS_PER_MONTH).add(days).multiply(SECONDS_PER_DAY).add(seconds);
    }

    /** What is left of a month goes to the days, and what is left of a day to the time. */
    Span scaled(BigDecimal factor, BigDecimal divisor) {
      BigDecimal[] allMonths = months.multiply(factor).divideAndRemainder(divisor);
      BigDecimal[] allDays =
          days.multiply(factor)
              .add(allMonths[1].multiply(DAYS_PER_MONTH))
              .divideAndRemainder(divisor);
      BigDecimal time = seconds.multiply(factor).add(allDays[1].multiply(SECONDS_PER_DAY));
      return new Span(
          allMonths[0], allDays[0], time.divide(divisor, Ticks.NANOS, RoundingMode.HALF_UP));
    }

    Object as(DataType type) {
      if (type.kind() == Kind.STRUCT) {
        return List.of(
            Decimals.fit(months, DataType.INTEGER),
            Decimals.fit(days, DataType.INTEGER),
            Decimals.fit(seconds, DataType.ticks(Kind.DURATION, scaleOf(type))));
      } else if (months.signum() != 0) {
        throw new ValueException(
            SqlState.DATETIME_OUT_OF_RANGE,
            "An interval of "
                + months
                + " month(s) has no fixed length, so it does not fit "
                + type
                + ".");
      }
      return Decimals.fit(length(), type);
    }
  }

  private CalendarFunctions() {}

  static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.strict(
            "INTERVAL_OF",
            Signature.typedByCall(DataType.INTEGER, DataType.INTEGER, DataType.BIGINT),
            ScalarFunction.Risk.NONE,
            call ->
                arguments ->
                    arguments.mapToValues(
                        call.type(),
                        row ->
                            List.of(
                                arguments.get(0, row),
                                arguments.get(1, row),
                                arguments.get(2, row)))),
        // In seconds.
        ScalarFunction.strict(
            "INTERVAL_LENGTH",
            Signature.typedByCall(Signature.ANY),
            ScalarFunction.Risk.NONE,
            call ->
                ofSpans(
                    call.operands().get(0).type(),
                    call.type(),
                    span -> Decimals.fit(span.length(), call.type()))),
        // The interval, a factor and a divisor.
        ScalarFunction.strict(
            "INTERVAL_SCALED",
            Signature.typedByCall(Signature.ANY, Signature.ANY, Signature.ANY),
            ScalarFunction.Risk.OPERANDS,
            call ->
                arguments ->
                    arguments.mapToValues(
                        call.type(), row -> scaled(arguments, row, call.type()))));
  }

  /** Null unless it is a cast between such an interval and another, or from text. */
  static @Nullable BlockFunction cast(DataType from, DataType to) {
    boolean exists =
        from.isCalendarInterval()
            ? to.isCalendarInterval() || to.kind() == Kind.DURATION
            : to.isCalendarInterval()
                && (from.kind() == Kind.DURATION
                    || from.kind() == Kind.MONTHS
                    || from.kind() == Kind.TEXT);
    return exists ? ofSpans(from, to, span -> span.as(to)) : null;
  }

  /** Null for any other value. */
  static @Nullable Age asAge(Object value, DataType type) {
    Span span = type.isCalendarInterval() ? Span.of(value, type) : null;
    return span == null
        ? null
        : new Age(
            span.months.longValue(),
            (Long)
                new Span(BigDecimal.ZERO, span.days, span.seconds)
                    .as(DataType.ticks(Kind.DURATION, Ticks.MICROS)));
  }

  private static BlockFunction ofSpans(
      DataType from, DataType to, Function<Span, Object> function) {
    return BlockFunction.ofValues(
        to,
        value -> {
          Span span = Span.of(value, from);
          return span == null ? null : function.apply(span);
        });
  }

  private static @Nullable Object scaled(Arguments arguments, int row, DataType type) {
    Object factor = arguments.get(1, row);
    Object divisor = arguments.get(2, row);
    if (Stream.of(factor, divisor)
        .anyMatch(number -> number instanceof Double floating && !Double.isFinite(floating))) {
      throw ValueErrors.outOfRange(Op.MULTIPLY, arguments, row, type);
    } else if (Decimals.exact(divisor).signum() == 0) {
      throw ValueErrors.divisionByZero(
          Op.DIVIDE, arguments.with(arguments.vector(0), arguments.vector(2)), row);
    }
    Span span = Span.of(arguments.get(0, row), arguments.type(0));
    return span == null
        ? null
        : span.scaled(Decimals.exact(factor), Decimals.exact(divisor)).as(type);
  }

  private static int scaleOf(DataType type) {
    return type.equals(DataType.MONTH_DAY_NANO) ? Ticks.NANOS : Ticks.MICROS;
  }
}
