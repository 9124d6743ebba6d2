package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads intervals such as "1 day 02:30:00", "90 minutes" and "2 years 3 months". */
final class IntervalParser {
  private static final Pattern PART =
      Pattern.compile(
          "\\s*+(?<sign>[+-]?)(?:(?<hours>\\d{1,18}):(?<minutes>\\d\\d)"
              + "(?::(?<seconds>\\d\\d(?:\\.\\d{1,18})?))?"
              + "|(?<count>\\d{1,18}(?:\\.\\d{1,18})?)\\s*+(?<unit>[a-z]++))\\s*+");

  private IntervalParser() {}

  static Object parse(String text, DataType type) {
    boolean isMonths = type.kind() == Kind.MONTHS;
    Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
    BigDecimal total = BigDecimal.ZERO;
    do {
      BigDecimal amount = part.lookingAt() ? amount(part, isMonths) : null;
      if (amount == null) {
        throw ValueErrors.unreadable(
            text, type, isMonths ? "text such as 2 years 3 months" : "text such as 1 day 02:30:00");
      }
      total = part.group("sign").equals("-") ? total.subtract(amount) : total.add(amount);
      part.region(part.end(), part.regionEnd());
    } while (part.regionStart() < part.regionEnd());
    return Decimals.fit(total, type);
  }

  /** In months or in seconds; null for a unit that the type lacks. */
  private static @Nullable BigDecimal amount(Matcher part, boolean isMonths) {
    String unit = part.group("unit");
    if (unit != null) {
      double size = isMonths ? months(unit) : seconds(unit);
      return size == 0
          ? null
          : new BigDecimal(part.group("count")).multiply(BigDecimal.valueOf(size));
    }
    String seconds = part.group("seconds");
    return isMonths
        ? null
        : new BigDecimal(part.group("hours"))
            .multiply(BigDecimal.valueOf(3600))
            .add(BigDecimal.valueOf(Long.parseLong(part.group("minutes")) * 60))
            .add(seconds == null ? BigDecimal.ZERO : new BigDecimal(seconds));
  }

  private static double months(String unit) {
    return switch (unit) {
      case "year", "years", "y", "yr", "yrs" -> 12;
      case "quarter", "quarters" -> 3;
      case "month", "months", "mon", "mons" -> 1;
      default -> 0;
    };
  }

  private static double seconds(String unit) {
    return switch (unit) {
      case "week", "weeks", "w" -> 604_800;
      case "day", "days", "d" -> 86_400;
      case "hour", "hours", "h", "hr", "hrs" -> 3600;
      case "minute", "minutes", "m", "min", "mins" -> 60;
      case "second", "seconds", "s", "sec", "secs" -> 1;
      case "millisecond", "milliseconds", "ms" -> 1e-3;
      case "microsecond", "microseconds", "us" -> 1e-6;
      case "nanosecond", "nanoseconds", "ns" -> 1e-9;
      default -> 0;
    };
  }
}
