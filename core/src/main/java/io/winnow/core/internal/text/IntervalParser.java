package io.winnow.core.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads intervals such as "1 day 02:30:00", "5m", "2 years 3 months ago" and "P1DT2H". */
public final class IntervalParser {
  private static final String NUMBER = "(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18})";
  private static final Pattern PART =
      Pattern.compile(
          "[\\s,]*+(?<sign>[+-]?)\\s*+(?:(?<hours>\\d{1,18}):(?<minutes>[0-5]?\\d)"
              + "(?::(?<seconds>[0-5]?\\d(?:\\.\\d{1,18})?))?(?![\\d.])"
              + "|(?<years>\\d{1,9})-(?<months>1[01]|0?\\d)(?![\\w.])"
              + "|(?<count>"
              + NUMBER
              + ")(?![\\d.])\\s*+(?<unit>[a-z]*+))");
  private static final Pattern ISO =
      Pattern.compile("p((?:-?[\\d.]++[ymwd])*+)(?:t((?:-?[\\d.]++[hms])++))?");
  private static final BigDecimal DAYS_PER_MONTH = BigDecimal.valueOf(30);
  private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

  /** PostgreSQL's three fields. One that the text does not name is null. */
  public record Parts(@Nullable Long months, @Nullable Long days, @Nullable BigDecimal seconds) {
    /** The days and the seconds together. */
    public BigDecimal elapsedSeconds() {
      return SECONDS_PER_DAY
          .multiply(BigDecimal.valueOf(days == null ? 0 : days))
          .add(seconds == null ? BigDecimal.ZERO : seconds);
    }
  }

  private @Nullable Long months;
  private @Nullable Long days;
  private @Nullable BigDecimal seconds;

  private IntervalParser() {}

  /** Null if the text is no interval. */
  public static @Nullable Parts parts(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    Matcher iso = ISO.matcher(plain);
    if (iso.matches()) {
      plain = iso.group(1).replace("m", "mon") + (iso.group(2) == null ? "" : iso.group(2));
    }
    boolean ago = plain.endsWith(" ago");
    try {
      return new IntervalParser()
          .read(
              plain
                  .substring(plain.startsWith("@") ? 1 : 0, plain.length() - (ago ? 4 : 0))
                  .strip(),
              ago);
    } catch (ArithmeticException tooLong) {
      return null;
    }
  }

  private @Nullable Parts read(String text, boolean negated) {
    Matcher part = PART.matcher(text);
    int at = 0;
    do {
      if (!part.region(at, text.length()).lookingAt()) {
        return null;
      }
      at = part.end();
      BigDecimal sign = BigDecimal.valueOf(part.group("sign").equals("-") != negated ? -1 : 1);
      if (part.group("hours") != null) {
        add(number(part, "hours").multiply(sign), "hour");
        add(number(part, "minutes").multiply(sign), "minute");
        add(number(part, "seconds").multiply(sign), "second");
      } else if (part.group("years") != null) {
        add(number(part, "years").multiply(sign), "year");
        add(number(part, "months").multiply(sign), "month");
      } else {
        // A bare number counts days before a clock, and seconds at the end.
        String bare = at == text.length() ? "second" : text.indexOf(':', at) > 0 ? "day" : "";
        String unit = part.group("unit");
        if (!add(number(part, "count").multiply(sign), unit.isEmpty() ? bare : unit)) {
          return null;
        }
      }
    } while (at < text.length());
    return new Parts(months, days, seconds);
  }

  private static BigDecimal number(Matcher part, String name) {
    return part.group(name) == null ? BigDecimal.ZERO : new BigDecimal(part.group(name));
  }

  /** False if there is no such unit. */
  private boolean add(BigDecimal count, String unit) {
    switch (unit) {
      case "millennium", "millennia", "millenniums", "mil", "mils" -> addYears(count, 1000);
      case "century", "centuries", "c", "cent" -> addYears(count, 100);
      case "decade", "decades", "dec", "decs" -> addYears(count, 10);
      case "year", "years", "y", "yr", "yrs" -> addYears(count, 1);
      case "quarter", "quarters" -> addMonths(times(count, 3));
      case "month", "months", "mon", "mons" -> addMonths(count);
      case "week", "weeks", "w" -> addDays(times(count, 7));
      case "day", "days", "d" -> addDays(count);
      case "hour", "hours", "h", "hr", "hrs" -> addSeconds(times(count, 3600));
      case "minute", "minutes", "m", "min", "mins" -> addSeconds(times(count, 60));
      case "second", "seconds", "s", "sec", "secs" -> addSeconds(count);
      case "millisecond", "milliseconds", "ms", "msec", "msecs" ->
          addSeconds(count.movePointLeft(3));
      case "microsecond", "microseconds", "us", "usec", "usecs" ->
          addSeconds(count.movePointLeft(6));
      case "nanosecond", "nanoseconds", "ns" -> addSeconds(count.movePointLeft(9));
      default -> {
        return false;
      }
    }
    return true;
  }

  private void addYears(BigDecimal count, int yearsEach) {
    addMonths(times(count, 12 * yearsEach).setScale(0, RoundingMode.HALF_EVEN));
  }

  private void addMonths(BigDecimal count) {
    months = plusWhole(months, count);
    if (fraction(count).signum() != 0) {
      addDays(fraction(count).multiply(DAYS_PER_MONTH));
    }
  }

  private void addDays(BigDecimal count) {
    days = plusWhole(days, count);
    if (fraction(count).signum() != 0) {
      addSeconds(fraction(count).multiply(SECONDS_PER_DAY));
    }
  }

  private void addSeconds(BigDecimal count) {
    seconds = seconds == null ? count : seconds.add(count);
  }

  private static long plusWhole(@Nullable Long total, BigDecimal count) {
    return Math.addExact(total == null ? 0 : total, count.toBigInteger().longValueExact());
  }

  private static BigDecimal fraction(BigDecimal count) {
    return count.remainder(BigDecimal.ONE);
  }

  private static BigDecimal times(BigDecimal count, int factor) {
    return count.multiply(BigDecimal.valueOf(factor));
  }
}
