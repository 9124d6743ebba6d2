package io.winnow.jdbc.internal.value;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Reads boxed values as dates and times. The {@code java.time} classes never involve the JVM's
 * zone. The {@code java.sql} classes show a wall-clock value in a calendar's zone, or else in the
 * JVM's, as JDBC defines them.
 *
 * @param zone the session's, in which instants and wall-clock values meet
 */
record Temporals(ZoneId zone) {
  private static final int NANOS_PER_MILLI = 1_000_000;

  LocalDateTime toDateTime(Object value, DataType type) {
    return switch (type.kind()) {
      case DATE -> LocalDate.ofEpochDay((Long) value).atStartOfDay();
      case TIME, TIMESTAMP -> Ticks.toDateTime((Long) value, type.scale());
      case TIMESTAMP_TZ -> LocalDateTime.ofInstant(toInstant(value, type), zone);
      case TEXT -> {
        TemporalAccessor parsed = parse((String) value);
        yield parsed instanceof OffsetDateTime instant
            ? instant.atZoneSameInstant(zone).toLocalDateTime()
            : LocalDateTime.from(parsed);
      }
      default -> throw Refusals.mismatch(type, "a date or time");
    };
  }

  Instant toInstant(Object value, DataType type) {
    if (type.kind() == Kind.TIMESTAMP_TZ) {
      return Ticks.toInstant((Long) value, type.scale());
    }
    return value instanceof String text && parse(text) instanceof OffsetDateTime instant
        ? instant.toInstant()
        : toDateTime(value, type).atZone(zone).toInstant();
  }

  Timestamp toSqlTimestamp(Object value, DataType type, @Nullable Calendar calendar) {
    if (type.kind() == Kind.TIMESTAMP_TZ
        || (value instanceof String text && parse(text) instanceof OffsetDateTime)) {
      Instant instant = toInstant(value, type);
      return timestamp(instant.toEpochMilli(), instant);
    }
    LocalDateTime local = toDateTime(value, type);
    return timestamp(epochMillis(local, calendar), local);
  }

  Date toSqlDate(Object value, DataType type, @Nullable Calendar calendar) {
    return new Date(epochMillis(toDateTime(value, type).toLocalDate().atStartOfDay(), calendar));
  }

  Time toSqlTime(Object value, DataType type, @Nullable Calendar calendar) {
    LocalDateTime local = toDateTime(value, type);
    return new Time(
        epochMillis(type.kind() == Kind.TIME ? local : local.with(LocalDate.EPOCH), calendar));
  }

  /** LocalTime has no 24:00, so that becomes its last moment and keeps its place in the order. */
  LocalTime toTime(Object value, DataType type) {
    LocalDateTime local = toDateTime(value, type);
    boolean isEndOfDay = type.kind() == Kind.TIME && local.toLocalDate().isAfter(LocalDate.EPOCH);
    return isEndOfDay ? LocalTime.MAX : local.toLocalTime();
  }

  /** What a clock in the calendar's zone shows at that moment, to the millisecond. */
  static LocalDateTime wallClock(long epochMillis, @Nullable Calendar calendar) {
    GregorianCalendar fields = gregorian(calendar);
    fields.setTimeInMillis(epochMillis);
    int year = fields.get(Calendar.YEAR);
    return LocalDateTime.of(
        fields.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
        fields.get(Calendar.MONTH) + 1,
        fields.get(Calendar.DAY_OF_MONTH),
        fields.get(Calendar.HOUR_OF_DAY),
        fields.get(Calendar.MINUTE),
        fields.get(Calendar.SECOND),
        fields.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
  }

  /** Goes through the old calendar, so that a date before 1582 prints as itself. */
  private static long epochMillis(LocalDateTime local, @Nullable Calendar calendar) {
    // The calendar would wrap round silently where this throws.
    long utcMillis = local.toInstant(ZoneOffset.UTC).toEpochMilli();
    GregorianCalendar fields = gregorian(calendar);
    fields.clear();
    fields.set(
        local.getYear(),
        local.getMonthValue() - 1,
        local.getDayOfMonth(),
        local.getHour(),
        local.getMinute(),
        local.getSecond());
    return fields.getTimeInMillis() + Math.floorMod(utcMillis, 1000);
  }

  /** Only the zone is taken, since the caller's calendar may count Buddhist or imperial years. */
  private static GregorianCalendar gregorian(@Nullable Calendar calendar) {
    return new GregorianCalendar(
        calendar == null ? TimeZone.getDefault() : calendar.getTimeZone(), Locale.ROOT);
  }

  private static Timestamp timestamp(long epochMillis, TemporalAccessor fraction) {
    Timestamp timestamp = new Timestamp(epochMillis);
    timestamp.setNanos(fraction.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  /** An OffsetDateTime or a LocalDateTime, from a date, a time or both. */
  private static TemporalAccessor parse(String text) {
    String iso = text.strip().replaceFirst(" ", "T");
    try {
      if (iso.indexOf(':') < 0) {
        return LocalDate.parse(iso).atStartOfDay();
      }
      if (iso.indexOf('T') < 0) {
        return LocalTime.parse(iso).atDate(LocalDate.EPOCH);
      }
      return DateTimeFormatter.ISO_DATE_TIME.parseBest(
          iso.replaceFirst("([+-]\\d\\d)$", "$1:00"), OffsetDateTime::from, LocalDateTime::from);
    } catch (DateTimeParseException e) {
      throw Refusals.unreadable(text, "a date or time such as 2024-01-31 23:59:00");
    }
  }
}
