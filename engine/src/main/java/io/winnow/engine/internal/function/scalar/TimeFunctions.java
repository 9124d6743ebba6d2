package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.seeingNulls;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;
import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;

/** The entries for dates and times, and the bodies of the short ones. */
final class TimeFunctions {
  private static final DataType WHOLE = DataType.BIGINT;
  private static final DataType CLOCK = DataType.ticks(Kind.TIME, 6);
  private static final Signature OF_THREE = Signature.typedByCall(ANY, ANY, ANY);

  private TimeFunctions() {}

  static List<ScalarFunction> entries() {
    Signature ofUnit = Signature.typedByCall(DataType.TEXT, ANY);
    return List.of(
        strict(Op.EXTRACT, ofUnit, Risk.NONE, ExtractFunction::of),
        // The start of a year can precede the earliest timestamp.
        strict(
            Op.DATE_TRUNC,
            ofUnit,
            call ->
                Risk.OVERFLOW.unless(
                    call.type().kind() == Kind.DATE || call.type().kind() == Kind.TIME),
            DateTruncFunction::of),
        // The interval of one unit, and then two values of one type.
        entry("TIMESTAMPDIFF", OF_THREE, TimeFunctions::unitsBetween),
        // The width, the value and the origin, all of one scale.
        entry(
            "DATE_BIN",
            OF_THREE,
            call ->
                arguments ->
                    arguments.mapToLongs(
                        call.type(),
                        row ->
                            bin(
                                arguments.longAt(0, row),
                                arguments.longAt(1, row),
                                arguments.longAt(2, row)))),
        // A zone for each row, and the ticks to shift.
        entry("TIMEZONE", ofUnit, call -> arguments -> inZones(arguments, call.type())),
        strict(
            "LAST_DAY",
            Signature.typedByCall(DataType.DATE),
            Risk.NONE,
            call -> BlockFunction.ofLongs(DataType.DATE, TimeFunctions::lastDay)),
        seeingNulls(
            "OVERLAPS",
            Signature.typedByCall(ANY, ANY, ANY, ANY),
            Risk.NONE,
            call -> TimeFunctions::overlap),
        entry(
            "MAKE_DATE",
            Signature.of(DataType.DATE, WHOLE, WHOLE, WHOLE),
            call -> TimeFunctions::makeDate),
        entry(
            "MAKE_TIME",
            Signature.typedByCall(WHOLE, WHOLE, DataType.DOUBLE),
            call -> TimeFunctions::makeTime));
  }

  /** One whose body throws the JDK's exceptions for values out of range. */
  static ScalarFunction entry(String name, Signature signature, ScalarFunction.Body body) {
    return strict(
        name,
        signature,
        Risk.OPERANDS,
        call -> {
          BlockFunction function = body.bind(call);
          return arguments -> {
            try {
              return function.apply(arguments);
            } catch (ArithmeticException | DateTimeException e) {
              throw new ValueException(
                  SqlState.DATETIME_OUT_OF_RANGE, name + " is out of range: " + e.getMessage(), e);
            }
          };
        });
  }

  private static BlockFunction unitsBetween(Expr call) {
    Expr.Literal unit = (Expr.Literal) call.operands().get(0);
    long length = (Long) requireNonNull(unit.value());
    int scale = call.operands().get(1).type().scale();
    long perDay = EpochDays.ticksPerDay(scale);
    int finer = Math.max(scale, unit.type().scale());
    long factor = Ticks.perSecond(finer - scale);
    LongBinaryOperator count;
    if (unit.type().kind() == Kind.MONTHS) {
      count = (from, to) -> monthsBetween(from, to, perDay) / length;
    } else {
      long divisor = Ticks.rescale(length, unit.type().scale(), finer);
      // Unsigned, the distance between any two longs fits.
      count =
          (from, to) -> {
            long units = Long.divideUnsigned(Math.max(from, to) - Math.min(from, to), divisor);
            if (units < 0) {
              throw new ArithmeticException("long overflow");
            }
            return Math.multiplyExact(to < from ? -units : units, factor);
          };
    }
    BlockFunction ofEnds = BlockFunction.ofLongPairs(WHOLE, count);
    return arguments -> ofEnds.apply(arguments.with(arguments.vector(1), arguments.vector(2)));
  }

  /** A month is whole once the day of the month and the time of day have come round. */
  private static long monthsBetween(long from, long to, long ticksPerDay) {
    long first = Math.floorDiv(from, ticksPerDay);
    long last = Math.floorDiv(to, ticksPerDay);
    int clockOrder = Long.compare(to - last * ticksPerDay, from - first * ticksPerDay);
    last += Long.signum(last - first) == -clockOrder ? clockOrder : 0;
    return (dayOfLongMonths(last) - dayOfLongMonths(first)) / 32;
  }

  private static long dayOfLongMonths(long day) {
    return (EpochDays.year(day) * 12 + EpochDays.month(day)) * 32 + EpochDays.dayOfMonth(day);
  }

  private static long lastDay(long day) {
    long inNextMonth = day - EpochDays.dayOfMonth(day) + 32;
    return Math.min(Integer.MAX_VALUE, inNextMonth - EpochDays.dayOfMonth(inNextMonth));
  }

  /**
   * A period holds its start and not its end, and either may be written first. With one of them
   * unknown, the other counts as the start.
   */
  private static Vector overlap(Arguments arguments) {
    Period first = Period.of(arguments, 0);
    Period second = Period.of(arguments, 2);
    long[] results = arguments.newLongs();
    long[] validity = Bits.allSet(arguments.count());
    for (int row = 0; row < arguments.count(); row++) {
      long start = first.starts[row];
      long otherStart = second.starts[row];
      boolean overlaps =
          start == otherStart
              || Math.max(start, otherStart) < (start < otherStart ? first : second).ends[row];
      results[row] = overlaps ? 1 : 0;
      int unknowns = first.unknowns[row] | second.unknowns[row];
      if (unknowns > 1 || (unknowns == 1 && (start == otherStart || !overlaps))) {
        Bits.clear(validity, row);
      }
    }
    return new LongVector(DataType.BOOLEAN, arguments.count(), results, validity);
  }

  /**
   * @param unknowns how many of its two moments are NULL. If one is, it ends where it starts.
   */
  private record Period(long[] starts, long[] ends, int[] unknowns) {
    static Period of(Arguments arguments, int index) {
      Period period =
          new Period(
              arguments.newLongs(), arguments.newLongs(), arguments.pool().ints(arguments.count()));
      LongVector one =
          (LongVector)
              ScalarVectors.expand(arguments.vector(index), arguments.count(), arguments.pool());
      LongVector other =
          (LongVector)
              ScalarVectors.expand(
                  arguments.vector(index + 1), arguments.count(), arguments.pool());
      for (int row = 0; row < arguments.count(); row++) {
        long a = (one.isNull(row) ? other : one).values()[row];
        long b = other.isNull(row) ? a : other.values()[row];
        period.starts[row] = Math.min(a, b);
        period.ends[row] = Math.max(a, b);
        period.unknowns[row] = (one.isNull(row) ? 1 : 0) + (other.isNull(row) ? 1 : 0);
      }
      return period;
    }
  }

  private static long bin(long width, long value, long origin) {
    if (width <= 0) {
      throw new ValueException(SqlState.INVALID_ARGUMENT, "A bucket's width must be above zero.");
    }
    long past = Math.floorMod(value, width) - Math.floorMod(origin, width);
    return Math.subtractExact(value, past < 0 ? past + width : past);
  }

  private static Vector inZones(Arguments arguments, DataType type) {
    Map<String, ZoneId> zones = new HashMap<>();
    return arguments.mapToLongs(
        type,
        row -> {
          ZoneId zone = zones.computeIfAbsent(arguments.text(0, row), TimeZones::require);
          long ticks = arguments.longAt(1, row);
          return type.kind() == Kind.TIMESTAMP_TZ
              ? TimeCasts.toInstant(ticks, type.scale(), zone)
              : TimeCasts.toWallClock(ticks, type.scale(), zone);
        });
  }

  private static Vector makeDate(Arguments arguments) {
    return arguments.mapToLongs(
        DataType.DATE,
        row ->
            LocalDate.of(
                    whole(arguments, 0, row), whole(arguments, 1, row), whole(arguments, 2, row))
                .toEpochDay());
  }

  private static Vector makeTime(Arguments arguments) {
    double[] allSeconds = arguments.doubles(2);
    return arguments.mapToLongs(
        CLOCK,
        row -> {
          double seconds = allSeconds[row & arguments.mask(2)];
          if (!(seconds >= 0 && seconds <= 60)) {
            throw new DateTimeException("a minute has no second " + seconds + ".");
          }
          return LocalTime.of(whole(arguments, 0, row), whole(arguments, 1, row)).toNanoOfDay()
                  / 1000
              + Math.round(seconds * 1e6);
        });
  }

  private static int whole(Arguments arguments, int index, int row) {
    return Math.toIntExact(arguments.longAt(index, row));
  }
}
