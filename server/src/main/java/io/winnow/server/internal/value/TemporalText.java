package io.winnow.server.internal.value;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.server.internal.protocol.OutputBuffer;
import java.time.Instant;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/** Writes dates, times and intervals as PostgreSQL does with DateStyle ISO. */
final class TemporalText {
  private static final long MICROS_PER_SECOND = 1_000_000;
  private static final long MICROS_PER_DAY = EpochDays.SECONDS_PER_DAY * MICROS_PER_SECOND;

  private TemporalText() {}

  static ValueWriter of(DataType type, ValueStyle style) {
    ZoneRules zone = type.kind() == Kind.TIMESTAMP_TZ ? style.zone().getRules() : null;
    return switch (type.kind()) {
      case DATE -> (values, row, out) -> era(date(ValueWriter.longAt(values, row), out), out);
      case TIME -> (values, row, out) -> clock(ValueWriter.microsAt(values, row, type), out);
      case TIMESTAMP, TIMESTAMP_TZ ->
          (values, row, out) -> timestamp(ValueWriter.microsAt(values, row, type), zone, out);
      case MONTHS, DURATION, STRUCT ->
          (values, row, out) -> out.putText(IntervalValue.at(values, row, type).text(style));
      default -> throw new IllegalArgumentException(type.toString());
    };
  }

  /** Gives the year, in which 0 is 1 BC. */
  private static long date(long day, OutputBuffer out) {
    long year = EpochDays.year(day);
    out.putDigits(year > 0 ? year : 1 - year, 4);
    out.putByte('-');
    out.putTwoDigits(EpochDays.month(day));
    out.putByte('-');
    out.putTwoDigits(EpochDays.dayOfMonth(day));
    return year;
  }

  private static void era(long year, OutputBuffer out) {
    if (year <= 0) {
      out.putText(" BC");
    }
  }

  private static void clock(long micros, OutputBuffer out) {
    int seconds = (int) (micros / MICROS_PER_SECOND);
    out.putTwoDigits(seconds / 3600);
    out.putByte(':');
    out.putTwoDigits(seconds / 60 % 60);
    out.putByte(':');
    out.putTwoDigits(seconds % 60);
    int fraction = (int) (micros % MICROS_PER_SECOND);
    if (fraction != 0) {
      int digits = 6;
      for (; fraction % 10 == 0; digits--) {
        fraction /= 10;
      }
      out.putByte('.');
      out.putDigits(fraction, digits);
    }
  }

  private static void timestamp(long micros, @Nullable ZoneRules zone, OutputBuffer out) {
    int offset =
        zone == null
            ? 0
            : zone.getOffset(Instant.ofEpochSecond(Math.floorDiv(micros, MICROS_PER_SECOND)))
                .getTotalSeconds();
    long inDay = Math.floorMod(micros, MICROS_PER_DAY) + offset * MICROS_PER_SECOND;
    long year =
        date(Math.floorDiv(micros, MICROS_PER_DAY) + Math.floorDiv(inDay, MICROS_PER_DAY), out);
    out.putByte(' ');
    clock(Math.floorMod(inDay, MICROS_PER_DAY), out);
    if (zone != null) {
      out.putByte(offset < 0 ? '-' : '+');
      out.putTwoDigits(Math.abs(offset) / 3600);
      for (int rest = Math.abs(offset) % 3600, unit = 60; rest != 0; rest %= unit, unit = 1) {
        out.putByte(':');
        out.putTwoDigits(rest / unit);
      }
    }
    era(year, out);
  }
}
