package io.winnow.engine.internal.text.template;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_WEEK;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.OFFSET_SECONDS;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;

import io.winnow.engine.internal.text.template.TimePattern.Item;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.TemporalField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that a text has under a template. Like PostgreSQL, it is loose about separators. */
final class TimeReading {
  private static final int MAX_DIGITS = 9;

  /** A year of fewer than four digits is the nearest one to this. */
  private static final int CENTRAL_YEAR = 2020;

  private final String text;

  /** A template has few fields, so a list is searched sooner than a map is made. */
  private final @Nullable TemporalField[] fields;

  private final int[] values;
  private int fieldCount;
  private int century;
  private int offsetSign = 1;
  private int at;

  TimeReading(String text, List<Item> items) {
    this.text = text.strip();
    fields = new TemporalField[items.size()];
    values = new int[items.size()];
    for (int i = 0; i < items.size() && at < this.text.length(); i++) {
      Item item = items.get(i);
      TimeKeyword keyword = item.keyword();
      if (keyword == null) {
        boolean isSeparator = !Character.isLetterOrDigit(item.written().charAt(0));
        at += isSeparator && Character.isLetterOrDigit(this.text.charAt(at)) ? 0 : 1;
        continue;
      }
      while (this.text.charAt(at) == ' ') {
        at++;
      }
      TimeKeyword next = i + 1 < items.size() ? items.get(i + 1).keyword() : null;
      read(keyword, item.padded() && next != null && next.names.isEmpty());
      at += item.ordinal().length();
    }
  }

  private void read(TimeKeyword keyword, boolean touchesNumber) {
    if (!keyword.names.isEmpty()) {
      put(keyword.field, name(keyword.names) + (int) keyword.field.range().getMinimum());
      return;
    }
    if (keyword == TimeKeyword.TZH || keyword == TimeKeyword.OF) {
      at += text.charAt(at) == '-' || text.charAt(at) == '+' ? 1 : 0;
      // A separator in the template may have taken the sign.
      offsetSign = at > 0 && text.charAt(at - 1) == '-' ? -1 : 1;
    }
    int start = at;
    int value = number(touchesNumber && keyword.width > 0 ? keyword.width : MAX_DIGITS);
    int digits = at - start;
    switch (keyword) {
      case CC -> century = value;
      case TZH, OF -> put(OFFSET_SECONDS, get(OFFSET_SECONDS, 0) + value * 3600);
      case TZM -> put(OFFSET_SECONDS, get(OFFSET_SECONDS, 0) + value * 60);
      case YEAR_WITH_COMMA -> {
        at++;
        put(YEAR_OF_ERA, value * 1000 + number(3));
      }
      default -> {
        if (keyword.field == NANO_OF_SECOND) {
          value *= (int) Math.pow(10, MAX_DIGITS - digits);
        } else if (keyword.isYear() && keyword.width < 4 && digits < 4) {
          int span = value < 100 ? 100 : 1000;
          value = CENTRAL_YEAR - span / 2 + Math.floorMod(value - CENTRAL_YEAR + span / 2, span);
        }
        put(keyword.field, value);
      }
    }
  }

  private int number(int maxDigits) {
    int start = at;
    while (at < Math.min(text.length(), start + maxDigits) && Character.isDigit(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw new DateTimeException("A number is missing.");
    }
    return Integer.parseInt(text, start, at, 10);
  }

  /** The position of the longest name that stands here. */
  private int name(List<String> names) {
    int found = -1;
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (text.regionMatches(true, at, name, 0, name.length())
          && (found < 0 || name.length() > names.get(found).length())) {
        found = i;
      }
    }
    if (found < 0) {
      throw new DateTimeException("A name is missing.");
    }
    at += names.get(found).length();
    return found;
  }

  Instant toInstant(ZoneId sessionZone) {
    ZoneId zone =
        has(OFFSET_SECONDS)
            ? ZoneOffset.ofTotalSeconds(offsetSign * get(OFFSET_SECONDS, 0))
            : sessionZone;
    return date().atTime(time()).atZone(zone).withLaterOffsetAtOverlap().toInstant();
  }

  private LocalDate date() {
    if (has(JulianFields.JULIAN_DAY)) {
      return LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, get(JulianFields.JULIAN_DAY, 0));
    }
    int year = get(IsoFields.WEEK_BASED_YEAR, get(YEAR_OF_ERA, 0));
    if (century > 0) {
      year = (century - 1) * 100 + (year == 0 ? 1 : Math.floorMod(year - 1, 100) + 1);
    }
    year = get(ChronoField.ERA, 1) == 0 ? 1 - year : year;
    if (has(IsoFields.WEEK_BASED_YEAR) || has(IsoFields.WEEK_OF_WEEK_BASED_YEAR)) {
      return LocalDate.of(year, 1, 4)
          .with(DAY_OF_WEEK, 1)
          .plusWeeks(get(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1) - 1)
          .plusDays(get(DAY_OF_WEEK, 1) - 1);
    }
    int dayOfYear = get(DAY_OF_YEAR, 7 * get(ChronoField.ALIGNED_WEEK_OF_YEAR, 0) - 6);
    int day = get(DAY_OF_MONTH, 7 * get(ChronoField.ALIGNED_WEEK_OF_MONTH, 1) - 6);
    return dayOfYear > 0
        ? LocalDate.ofYearDay(year, dayOfYear)
        : LocalDate.of(year, get(ChronoField.MONTH_OF_YEAR, 1), day);
  }

  private LocalTime time() {
    LocalTime base = LocalTime.ofSecondOfDay(get(ChronoField.SECOND_OF_DAY, 0));
    int hour = get(CLOCK_HOUR_OF_AMPM, get(ChronoField.HOUR_OF_DAY, base.getHour()));
    if (has(CLOCK_HOUR_OF_AMPM) || has(AMPM_OF_DAY)) {
      hour = CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + 12 * get(AMPM_OF_DAY, 0);
    }
    return LocalTime.of(
        hour,
        get(ChronoField.MINUTE_OF_HOUR, base.getMinute()),
        get(ChronoField.SECOND_OF_MINUTE, base.getSecond()),
        get(NANO_OF_SECOND, 0));
  }

  private int get(TemporalField field, int ifAbsent) {
    int index = indexOf(field);
    return index < 0 ? ifAbsent : values[index];
  }

  private boolean has(TemporalField field) {
    return indexOf(field) >= 0;
  }

  private void put(TemporalField field, int value) {
    fields[fieldCount] = field;
    values[fieldCount++] = value;
  }

  /** The last one read counts. */
  @SuppressWarnings("ReferenceEquality") // Each field is one constant.
  private int indexOf(TemporalField field) {
    int index = fieldCount - 1;
    while (index >= 0 && fields[index] != field) {
      index--;
    }
    return index;
  }
}
