package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.StructVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Int128;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Signature;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works on the intervals that are structs of months, days and time. A month counts as 30 days, as
 * in PostgreSQL. A struct that only looks like an interval may have a NULL field, and is then NULL.
 */
final class CalendarFunctions {
  private static final int MONTHS = 0;
  private static final int DAYS = 1;
  private static final int TIME = 2;
  private static final int DAYS_PER_MONTH = 30;
  private static final DataType LENGTH = DataType.decimal(38, Ticks.NANOS);

  private CalendarFunctions() {}

  static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.strict(
            "INTERVAL_OF",
            Signature.typedByCall(DataType.INTEGER, DataType.INTEGER, DataType.BIGINT),
            ScalarFunction.Risk.NONE,
            call -> arguments -> arguments.asStruct(call.type())),
        // In seconds, with nine digits after the point.
        ScalarFunction.strict(
            "INTERVAL_LENGTH",
            Signature.typedByCall(Signature.ANY),
            ScalarFunction.Risk.NONE,
            call -> {
              DataType from = call.operands().get(0).type();
              return ofParts(
                  from,
                  call.type(),
                  parts -> lengths(parts, scaleOf(from), call.type()).narrowed());
            }),
        // The interval, a factor and a divisor. One of those is 1.
        ScalarFunction.strict(
            "INTERVAL_SCALED",
            Signature.typedByCall(Signature.ANY, Signature.ANY, Signature.ANY),
            ScalarFunction.Risk.OPERANDS,
            call -> ofParts(call.type(), call.type(), parts -> scaled(parts, call.type()))));
  }

  /** Null unless it is a cast between such an interval and another, or from text. */
  static @Nullable BlockFunction cast(DataType from, DataType to) {
    if (from.isCalendarInterval() && to.kind() == Kind.DURATION) {
      return ofParts(from, to, parts -> durations(parts, scaleOf(from), to));
    } else if (!to.isCalendarInterval()) {
      return null;
    } else if (from.kind() == Kind.TEXT) {
      return BlockFunction.ofValues(to, text -> parse((String) text, to));
    }
    return from.isCalendarInterval() || from.kind() == Kind.DURATION || from.kind() == Kind.MONTHS
        ? ofParts(from, to, parts -> rescaled(parts, scaleOf(from), to))
        : null;
  }

  /** Null for any other value. */
  static @Nullable Age asAge(Object value, DataType type) {
    if (!(type.isCalendarInterval()
        && value instanceof List<?> fields
        && fields.get(MONTHS) instanceof Long months
        && fields.get(DAYS) instanceof Long days
        && fields.get(TIME) instanceof Long time)) {
      return null;
    }
    BigDecimal seconds =
        BigDecimal.valueOf(days * EpochDays.SECONDS_PER_DAY)
            .add(BigDecimal.valueOf(time, scaleOf(type)));
    return new Age(
        months, (Long) Decimals.fit(seconds, DataType.ticks(Kind.DURATION, Ticks.MICROS)));
  }

  /** Gives the function months, days and time in place of the first operand, any interval. */
  private static BlockFunction ofParts(DataType from, DataType to, BlockFunction function) {
    return arguments -> {
      List<Vector> parts = new ArrayList<>(split(arguments, from));
      for (int i = 1; i < arguments.arity(); i++) {
        parts.add(arguments.vector(i));
      }
      return function.applyToValid(arguments.with(parts.toArray(Vector[]::new)), to);
    };
  }

  private static List<Vector> split(Arguments arguments, DataType type) {
    if (type.isCalendarInterval()) {
      return StructVector.of(arguments.vector(0)).fields();
    }
    Vector zero = ScalarVectors.single(0L, DataType.BIGINT);
    if (type.kind() == Kind.MONTHS) {
      return List.of(arguments.vector(0), zero, zero);
    }
    long perDay = ticksPerDay(type.scale());
    return List.of(
        zero,
        arguments.mapToLongs(DataType.BIGINT, row -> arguments.longAt(0, row) / perDay),
        arguments.mapToLongs(DataType.BIGINT, row -> arguments.longAt(0, row) % perDay));
  }

  private static List<Object> parse(String text, DataType type) {
    IntervalParser.Parts parts = IntervalParser.parts(text);
    if (parts == null) {
      throw ValueErrors.unreadable(
          text, DataType.MONTH_DAY_NANO, "text such as 1 month 2 days 03:00:00");
    }
    return List.of(
        whole(Objects.requireNonNullElse(parts.months(), 0L)),
        whole(Objects.requireNonNullElse(parts.days(), 0L)),
        Decimals.fit(
            Objects.requireNonNullElse(parts.seconds(), BigDecimal.ZERO),
            DataType.ticks(Kind.DURATION, scaleOf(type))));
  }

  private static Int128Vector lengths(Arguments parts, int scale, DataType type) {
    long[] highs = parts.newLongs();
    long[] lows = parts.newLongs();
    long[] months = parts.longs(MONTHS);
    long[] days = parts.longs(DAYS);
    long[] times = parts.longs(TIME);
    int monthMask = parts.mask(MONTHS);
    int dayMask = parts.mask(DAYS);
    int timeMask = parts.mask(TIME);
    long nanosPerDay = ticksPerDay(Ticks.NANOS);
    long nanosPerTick = Ticks.perSecond(Ticks.NANOS - scale);
    Int128 nanos = new Int128();
    for (int row = 0, count = parts.count(); row < count; row++) {
      long time = times[row & timeMask];
      multiply(months[row & monthMask] * DAYS_PER_MONTH + days[row & dayMask], nanosPerDay, nanos);
      nanos.add(Math.multiplyHigh(time, nanosPerTick), time * nanosPerTick);
      highs[row] = nanos.high();
      lows[row] = nanos.low();
    }
    return new Int128Vector(type, parts.count(), highs, lows, null);
  }

  private static Vector durations(Arguments parts, int scale, DataType type) {
    Int128Vector lengths = lengths(parts, scale, LENGTH);
    Int128 length = new Int128();
    return parts.mapToLongs(
        type,
        row -> {
          if (parts.longAt(MONTHS, row) != 0) {
            throw new ValueException(
                SqlState.DATETIME_OUT_OF_RANGE,
                "An interval of %d month(s) has no fixed length, so it does not fit %s."
                    .formatted(parts.longAt(MONTHS, row), type));
          }
          length.set(lengths.highs()[row], lengths.lows()[row]);
          length.divide(Ticks.perSecond(Ticks.NANOS - type.scale()), true);
          return ticks(length, type.scale());
        });
  }

  private static Vector rescaled(Arguments parts, int scale, DataType type) {
    int digits = scaleOf(type) - scale;
    Int128 time = new Int128();
    return parts
        .with(
            parts.mapToLongs(DataType.INTEGER, row -> parts.longAt(MONTHS, row)),
            parts.mapToLongs(DataType.INTEGER, row -> whole(parts.longAt(DAYS, row))),
            parts.mapToLongs(
                DataType.BIGINT,
                row -> {
                  multiply(parts.longAt(TIME, row), Ticks.perSecond(Math.max(0, digits)), time);
                  if (digits < 0) {
                    time.divide(Ticks.perSecond(-digits), true);
                  }
                  return ticks(time, scaleOf(type));
                }))
        .asStruct(type);
  }

  /** What is left of a month goes to the days, and what is left of a day to the time. */
  private static Vector scaled(Arguments parts, DataType type) {
    IntervalFactor factor = new IntervalFactor(parts.with(parts.vector(3), parts.vector(4)));
    long[] rests = parts.newLongs();
    Arrays.fill(rests, 0, parts.count(), 0);
    long[][] results = new long[TIME + 1][];
    for (int part = MONTHS; part <= TIME; part++) {
      results[part] = scaledPart(parts, part, factor, rests, scaleOf(type));
    }
    return parts
        .with(
            parts.result(DataType.INTEGER, results[MONTHS]),
            parts.result(DataType.INTEGER, results[DAYS]),
            parts.result(DataType.BIGINT, results[TIME]))
        .asStruct(type);
  }

  /** Takes in what dividing the part above left over, and leaves its own rests in that place. */
  private static long[] scaledPart(
      Arguments parts, int part, IntervalFactor factor, long[] rests, int scale) {
    long[] values = parts.longs(part);
    int mask = parts.mask(part);
    long unitsPerRest = part == TIME ? ticksPerDay(scale) : DAYS_PER_MONTH;
    long[] results = parts.newLongs();
    Int128 value = new Int128();
    for (int row = 0, count = parts.count(); row < count; row++) {
      long denominator = factor.denominator(row);
      multiply(values[row & mask], factor.numerator(row), value);
      if (denominator != 1) {
        value.add(Math.multiplyHigh(rests[row], unitsPerRest), rests[row] * unitsPerRest);
        long dividend = value.low();
        value.divide(denominator, part == TIME);
        rests[row] = dividend - value.low() * denominator;
      }
      results[row] = part == TIME ? ticks(value, scale) : whole(value);
    }
    return results;
  }

  private static void multiply(long left, long right, Int128 product) {
    product.set(Math.multiplyHigh(left, right), left * right);
  }

  private static long whole(long count) {
    if (count != (int) count) {
      throw ValueErrors.outOfRange(Long.toString(count), DataType.INTEGER);
    }
    return count;
  }

  private static long whole(Int128 count) {
    if (!count.fitsLong()) {
      throw outOfRange(count, DataType.INTEGER);
    }
    return whole(count.low());
  }

  private static long ticks(Int128 count, int scale) {
    if (!count.fitsLong()) {
      throw outOfRange(count, DataType.ticks(Kind.DURATION, scale));
    }
    return count.low();
  }

  private static ValueException outOfRange(Int128 count, DataType type) {
    return ValueErrors.outOfRange(
        new BigDecimal(Int128.toBigInteger(count.high(), count.low()), type.scale()).toString(),
        type);
  }

  private static long ticksPerDay(int scale) {
    return EpochDays.SECONDS_PER_DAY * Ticks.perSecond(scale);
  }

  private static int scaleOf(DataType type) {
    if (!type.isCalendarInterval()) {
      return type.scale();
    }
    return type.equals(DataType.MONTH_DAY_NANO) ? Ticks.NANOS : Ticks.MICROS;
  }
}
