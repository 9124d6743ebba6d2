package io.winnow.sql.internal.database;

import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a database's dates and times in ways that the JVM's zone has no part in. */
final class DatabaseTimes {
  /** PostgreSQL's driver gives infinity as the last or the first year that Java has. */
  private static final int MAX_YEAR = 99_999_999;

  private DatabaseTimes() {}

  static @Nullable Object date(ResultSet row, int column) throws SQLException {
    LocalDate date = wallClock(row, column, LocalDate.class, LocalDateTime::toLocalDate);
    return date == null ? null : (Object) finite(date).toEpochDay();
  }

  static @Nullable Object ticks(ResultSet row, int column, DataType type) throws SQLException {
    Instant sinceEpoch;
    if (type.kind() == Kind.TIME) {
      LocalTime time = wallClock(row, column, LocalTime.class, LocalDateTime::toLocalTime);
      // 24:00:00 comes as the last nanosecond before it.
      sinceEpoch =
          time == null
              ? null
              : Instant.ofEpochSecond(
                  0,
                  time.toNanoOfDay()
                      + (time.equals(LocalTime.MAX) && type.scale() < Ticks.NANOS ? 1 : 0));
    } else if (type.kind() == Kind.DURATION) {
      Duration length = row.getObject(column, Duration.class);
      sinceEpoch = length == null ? null : Instant.EPOCH.plus(length);
    } else if (type.kind() == Kind.TIMESTAMP) {
      LocalDateTime time = wallClock(row, column, LocalDateTime.class, same -> same);
      sinceEpoch = time == null ? null : finite(time).toInstant(ZoneOffset.UTC);
    } else {
      OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
      sinceEpoch = time == null ? null : finite(time).toInstant();
    }
    return sinceEpoch == null
        ? null
        : (Object) Ticks.of(sinceEpoch.getEpochSecond(), sinceEpoch.getNano(), type.scale());
  }

  /** From text in PostgreSQL's own style. */
  static List<Long> interval(String text) {
    IntervalParser.Parts parts = IntervalParser.parts(text);
    if (parts == null) {
      throw new ArithmeticException("it is not finite");
    }
    return List.of(
        Objects.requireNonNullElse(parts.months(), 0L),
        Objects.requireNonNullElse(parts.days(), 0L),
        Objects.requireNonNullElse(parts.seconds(), BigDecimal.ZERO)
            .movePointRight(Ticks.MICROS)
            .longValueExact());
  }

  private static <T extends TemporalAccessor> T finite(T moment) {
    if (Math.abs(moment.get(ChronoField.YEAR)) > MAX_YEAR) {
      throw new ArithmeticException("it is not finite");
    }
    return moment;
  }

  /** A driver that lacks {@code java.time} is asked for the value in a zone that has no changes. */
  private static <T> @Nullable T wallClock(
      ResultSet row, int column, Class<T> type, Function<LocalDateTime, T> part)
      throws SQLException {
    try {
      return row.getObject(column, type);
    } catch (SQLException | AbstractMethodError older) {
      GregorianCalendar utc = GregorianCalendar.from(Instant.EPOCH.atZone(ZoneOffset.UTC));
      Timestamp value = row.getTimestamp(column, utc);
      return value == null
          ? null
          : part.apply(LocalDateTime.ofInstant(value.toInstant(), ZoneOffset.UTC));
    }
  }
}
