package io.winnow.core.internal.text;

import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.StringJoiner;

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

  /** Months, days and microseconds, as PostgreSQL writes them. */
  static String interval(List<?> parts) {
    long months = (Long) parts.get(0);
    long micros = (Long) parts.get(2);
    long[] counts = {months / 12, months % 12, (Long) parts.get(1)};
    List<String> units = List.of(" year", " mon", " day");
    StringJoiner text = new StringJoiner(" ");
    // A part that follows a negative one shows its sign.
    String plus = "";
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != 0) {
        text.add(
            (counts[i] > 0 ? plus : "") + counts[i] + units.get(i) + (counts[i] == 1 ? "" : "s"));
        plus = counts[i] < 0 ? "+" : "";
      }
    }
    if (micros != 0 || text.length() == 0) {
      long perHour = 3600 * Ticks.perSecond(Ticks.MICROS);
      long hours = Math.abs(micros / perHour);
      text.add(
          (micros < 0 ? "-" : plus)
              + (hours < 10 ? "0" : "")
              + hours
              + clock(Math.abs(micros % perHour), Ticks.MICROS).substring(2));
    }
    return text.toString();
  }
}
