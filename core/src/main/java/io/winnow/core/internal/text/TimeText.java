package io.winnow.core.internal.text;

import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Dates, times and intervals as PostgreSQL writes them, but with ISO years and no "BC". */
final class TimeText {
  private TimeText() {}

  static String date(long day) {
    long year = EpochDays.year(day);
    return (year < 0 ? "-" : "")
        + padded(Math.abs(year), 4)
        + "-"
        + padded(EpochDays.month(day), 2)
        + "-"
        + padded(EpochDays.dayOfMonth(day), 2);
  }

  static String clock(long ticks, int scale) {
    return clockOf(Ticks.seconds(ticks, scale), Ticks.nanoOfSecond(ticks, scale));
  }

  static String timestamp(long ticks, int scale, int offsetSeconds) {
    long seconds = Ticks.seconds(ticks, scale);
    long secondOfDay = Math.floorMod(seconds, EpochDays.SECONDS_PER_DAY) + offsetSeconds;
    long day =
        Math.floorDiv(seconds, EpochDays.SECONDS_PER_DAY)
            + Math.floorDiv(secondOfDay, EpochDays.SECONDS_PER_DAY);
    return date(day)
        + " "
        + clockOf(
            Math.floorMod(secondOfDay, EpochDays.SECONDS_PER_DAY),
            Ticks.nanoOfSecond(ticks, scale));
  }

  static String instant(long ticks, int scale, ZoneId zone) {
    // Zone rules end long before the range of ticks does.
    long limitSeconds = 1L << 50;
    long seconds = Math.max(-limitSeconds, Math.min(limitSeconds, Ticks.seconds(ticks, scale)));
    ZoneOffset offset = zone.getRules().getOffset(Instant.ofEpochSecond(seconds));
    String id = offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
    return timestamp(ticks, scale, offset.getTotalSeconds())
        + (offset.getTotalSeconds() % 3600 == 0 ? id.substring(0, 3) : id);
  }

  static String duration(long ticks, int scale) {
    long days = ticks / EpochDays.ticksPerDay(scale);
    long rest = ticks % EpochDays.ticksPerDay(scale);
    String clock = (rest < 0 ? "-" : "") + clock(Math.abs(rest), scale);
    return days == 0 ? clock : counted(days, "day") + (rest == 0 ? "" : " " + clock);
  }

  static String months(long months) {
    String rest = counted(months % 12, "mon");
    return months / 12 == 0
        ? rest
        : counted(months / 12, "year") + (months % 12 == 0 ? "" : " " + rest);
  }

  private static String clockOf(long seconds, int nanos) {
    String text =
        padded(seconds / 3600, 2)
            + ":"
            + padded(seconds / 60 % 60, 2)
            + ":"
            + padded(seconds % 60, 2);
    return nanos == 0
        ? text
        : text + BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString().substring(1);
  }

  private static String counted(long count, String unit) {
    return count + " " + unit + (count == 1 ? "" : "s");
  }

  private static String padded(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
