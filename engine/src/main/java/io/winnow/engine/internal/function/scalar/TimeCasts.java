package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Casts among dates, times, timestamps and durations. */
final class TimeCasts {
  private TimeCasts() {}

  /** Null if there is no such cast. */
  static @Nullable BlockFunction find(DataType from, DataType to, ZoneId zone) {
    LongUnaryOperator conversion = conversion(from, to, zone);
    if (conversion == null) {
      return null;
    }
    LongUnaryOperator checked =
        value -> {
          try {
            return conversion.applyAsLong(value);
          } catch (ArithmeticException | DateTimeException e) {
            throw ValueErrors.outOfRange(ValueErrors.show(value, from), to);
          }
        };
    return from.kind() == Kind.TIMESTAMP && to.kind() == Kind.DATE
        ? BlockFunction.ofSteps(to, EpochDays.ticksPerDay(from.scale()), checked)
        : BlockFunction.ofLongs(to, checked);
  }

  /** For nanoseconds that must share a type with a date that they cannot reach. */
  static BlockFunction toExactMicros(Expr call) {
    long perMicro = Ticks.perSecond(Ticks.NANOS - Ticks.MICROS);
    return BlockFunction.ofLongs(
        call.type(),
        nanos -> {
          if (nanos % perMicro != 0) {
            throw new ValueException(
                SqlState.DATETIME_OUT_OF_RANGE,
                "No type holds both the nanoseconds of "
                    + ValueErrors.show(nanos, call.operands().get(0).type())
                    + " and a date outside the years 1678 to 2262. Cast that value to "
                    + call.type()
                    + ".");
          }
          return nanos / perMicro;
        });
  }

  /** To a coarser scale it rounds to the nearest tick, and a half to the later one. */
  static long rescale(long ticks, int fromScale, int toScale) {
    if (toScale >= fromScale) {
      return Ticks.rescale(ticks, fromScale, toScale);
    }
    long unit = Ticks.perSecond(fromScale - toScale);
    return Math.floorDiv(ticks, unit) + (Math.floorMod(ticks, unit) * 2 >= unit ? 1 : 0);
  }

  /** A wall-clock time that occurs twice, or never, counts as standard time does in PostgreSQL. */
  static ZoneOffset offsetAt(LocalDateTime wallClock, ZoneId zone) {
    ZoneOffsetTransition change = zone.getRules().getTransition(wallClock);
    if (change == null) {
      return zone.getRules().getOffset(wallClock);
    }
    return change.isGap() ? change.getOffsetBefore() : change.getOffsetAfter();
  }

  private static @Nullable LongUnaryOperator conversion(DataType from, DataType to, ZoneId zone) {
    Kind source = from.kind();
    Kind target = to.kind();
    int scale = from.scale();
    if (source == Kind.TIME && target == Kind.TIME) {
      long lastTick = EpochDays.ticksPerDay(to.scale()) - 1;
      return ticks -> Math.min(lastTick, rescale(ticks, scale, to.scale()));
    }
    if ((source == target && source.hasTicks())
        || (source == Kind.TIME && target == Kind.DURATION)) {
      return ticks -> rescale(ticks, scale, to.scale());
    }
    LongUnaryOperator toWallClock =
        switch (source) {
          case DATE -> days -> Math.multiplyExact(days, EpochDays.SECONDS_PER_DAY);
          case TIMESTAMP -> ticks -> ticks;
          case TIMESTAMP_TZ -> ticks -> toWallClock(ticks, scale, zone);
          default -> null;
        };
    long ticksPerDay = EpochDays.ticksPerDay(scale);
    long lastTick = EpochDays.ticksPerDay(to.scale()) - 1;
    LongUnaryOperator fromWallClock =
        switch (target) {
          case DATE -> ticks -> Math.floorDiv(ticks, ticksPerDay);
          case TIME ->
              ticks ->
                  Math.min(lastTick, rescale(Math.floorMod(ticks, ticksPerDay), scale, to.scale()));
          case TIMESTAMP -> ticks -> rescale(ticks, scale, to.scale());
          case TIMESTAMP_TZ -> ticks -> rescale(toInstant(ticks, scale, zone), scale, to.scale());
          default -> null;
        };
    return toWallClock == null || fromWallClock == null ? null : toWallClock.andThen(fromWallClock);
  }

  static long toWallClock(long ticks, int scale, ZoneId zone) {
    ZoneOffset offset =
        zone instanceof ZoneOffset fixed
            ? fixed
            : zone.getRules().getOffset(Ticks.toInstant(ticks, scale));
    return Math.addExact(ticks, offset.getTotalSeconds() * Ticks.perSecond(scale));
  }

  static long toInstant(long ticks, int scale, ZoneId zone) {
    ZoneOffset offset =
        zone instanceof ZoneOffset fixed ? fixed : offsetAt(Ticks.toDateTime(ticks, scale), zone);
    return Math.subtractExact(ticks, offset.getTotalSeconds() * Ticks.perSecond(scale));
  }
}
