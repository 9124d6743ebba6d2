package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads dates, times and timestamps, year first or with the month's name. Parts that the type lacks
 * are ignored.
 */
final class TimeParser {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?<year>-?\\d{4,9})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)(?:T|\\s++|$))?"
              + "(?:(?<hour>\\d\\d?):(?<minute>\\d\\d)"
              + "(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d{1,9})\\d*+)?)?"
              + "\\s*+(?<half>[AP]M\\b)?"
              + "\\s*+(?<zone>[+-]\\d\\d?(?::?\\d\\d){0,2}|[A-Z][\\w/+-]*+)?)?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:[T ](\\d\\d)(\\d\\d)(\\d\\d))?(\\D.*)?");
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:(\\d\\d?)[ -]([a-z]{3,9})|([a-z]{3,9})[ -](\\d\\d?)),?[ -](\\d{4})( .*)?",
          Pattern.CASE_INSENSITIVE);

  /** As PostgreSQL's JDBC driver writes a date. */
  private static final Pattern DATE_WITH_OFFSET =
      Pattern.compile("(\\d++-\\d++-\\d++) ([+-][\\d:]++)");

  private TimeParser() {}

  static long parse(String text, DataType type, ZoneId sessionZone) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      parts.reset(yearFirst(text.strip()));
    }
    if (!parts.matches() || parts.group(type.kind() == Kind.TIME ? "hour" : "year") == null) {
      throw unreadable(text, type);
    }
    try {
      return value(parts, type, sessionZone);
    } catch (DateTimeException e) {
      throw unreadable(text, type);
    } catch (ArithmeticException e) {
      throw ValueErrors.outOfRange(ValueErrors.show(text, DataType.TEXT), type);
    }
  }

  /** The other spellings, as {@link #FORM} has them; any other text as it is. */
  private static String yearFirst(String text) {
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return compact.replaceFirst(compact.group(4) == null ? "$1-$2-$3$7" : "$1-$2-$3 $4:$5:$6$7");
    }
    Matcher named = NAMED_MONTH.matcher(text);
    if (named.matches()) {
      String name = named.group(named.group(2) == null ? 3 : 2).toUpperCase(Locale.ROOT);
      for (Month month : Month.values()) {
        if (month.name().startsWith(name)) {
          return named.replaceFirst("$5-" + month.getValue() + "-$1$4$6");
        }
      }
    }
    Matcher zoned = DATE_WITH_OFFSET.matcher(text);
    if (zoned.matches()) {
      return zoned.replaceFirst("$1 00:00$2");
    }
    return text.equalsIgnoreCase("epoch") ? "1970-01-01 00:00:00Z" : text;
  }

  private static long value(Matcher parts, DataType type, ZoneId sessionZone) {
    LocalTime time = time(parts);
    String zoneName = parts.group("zone");
    ZoneId zone = zoneName == null ? sessionZone : TimeZones.of(zoneName);
    int scale = type.scale();
    if (type.kind() == Kind.TIME) {
      return Math.min(
          EpochDays.ticksPerDay(scale) - 1, TimeCasts.rescale(time.toNanoOfDay(), 9, scale));
    }
    LocalDate date =
        LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"));
    if (type.kind() == Kind.DATE) {
      return Math.toIntExact(date.toEpochDay());
    }
    LocalDateTime wallClock = date.atTime(time);
    ZoneOffset offset =
        type.kind() == Kind.TIMESTAMP_TZ ? TimeCasts.offsetAt(wallClock, zone) : ZoneOffset.UTC;
    int nanos = time.get(ChronoField.NANO_OF_SECOND);
    long roundedDown = Ticks.of(wallClock.toEpochSecond(offset), nanos, scale);
    long carry = TimeCasts.rescale(nanos, 9, scale) - Ticks.rescale(nanos, 9, scale);
    return Math.addExact(roundedDown, carry);
  }

  private static LocalTime time(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12;
      hour += half.equalsIgnoreCase("PM") ? 12 : 0;
    }
    String fraction = parts.group("fraction");
    int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos);
  }

  private static int number(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static ValueException unreadable(String text, DataType type) {
    return ValueErrors.unreadable(
        text,
        type,
        switch (type.kind()) {
          case DATE -> "a real date such as 2024-01-31";
          case TIME -> "a time such as 13:45:00";
          default -> "a real date and time such as 2024-01-31 13:45:00";
        });
  }
}
