package io.winnow.jdbc.internal.value;

import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns a boxed value of a flat type into the Java class that a caller asks for. */
public final class Converter {
  private static final Map<Class<?>, Class<?>> BOXES =
      Map.of(
          boolean.class, Boolean.class,
          byte.class, Byte.class,
          short.class, Short.class,
          int.class, Integer.class,
          long.class, Long.class,
          float.class, Float.class,
          double.class, Double.class);

  private final Temporals temporals;

  /** Takes the session's zone, in which instants and wall-clock values meet. */
  public Converter(ZoneId zone) {
    this.temporals = new Temporals(zone);
  }

  /**
   * @param target a primitive class stands for its box
   * @param calendar gives the zone of a {@code java.sql} date or time; null for the JVM's
   */
  public Object convert(Object value, DataType type, Class<?> target, @Nullable Calendar calendar) {
    if (type.kind() == Kind.OTHER && target.isInstance(value)) {
      return value;
    }
    Class<?> boxed = target.isPrimitive() ? BOXES.getOrDefault(target, target) : target;
    if (boxed == String.class) {
      return toText(value, type);
    }
    if (boxed == Boolean.class) {
      return NumberConversions.toBoolean(value, type);
    }
    if (boxed == byte[].class) {
      return toBytes(value, type);
    }
    if (boxed == UUID.class) {
      return toUuid(value, type);
    }
    if (Number.class.isAssignableFrom(boxed)) {
      return toNumber(value, type, boxed);
    }
    try {
      return toTemporal(value, type, boxed, calendar);
    } catch (DateTimeException | ArithmeticException e) {
      throw Refusals.dateOutOfRange(
          "For " + boxed.getName() + ", the " + type + " value " + value, e);
    }
  }

  public String toText(Object value, DataType type) {
    return value instanceof String text ? text : ValueText.format(value, type, temporals.zone());
  }

  private static Number toNumber(Object value, DataType type, Class<?> target) {
    if (target == Integer.class) {
      return (int) NumberConversions.toInteger(value, type, Integer.SIZE);
    } else if (target == Long.class) {
      return NumberConversions.toInteger(value, type, Long.SIZE);
    } else if (target == Short.class) {
      return (short) NumberConversions.toInteger(value, type, Short.SIZE);
    } else if (target == Byte.class) {
      return (byte) NumberConversions.toInteger(value, type, Byte.SIZE);
    } else if (target == Double.class) {
      return NumberConversions.toDouble(value, type);
    } else if (target == Float.class) {
      return NumberConversions.toFloat(value, type);
    } else if (target == BigInteger.class) {
      return NumberConversions.bounded(NumberConversions.toDecimal(value, type)).toBigInteger();
    } else if (target == BigDecimal.class || target == Number.class) {
      return type.shown(NumberConversions.toDecimal(value, type));
    }
    throw Refusals.mismatch(type, target.getName());
  }

  private Object toTemporal(
      Object value, DataType type, Class<?> target, @Nullable Calendar calendar) {
    if (target == LocalDateTime.class) {
      return temporals.toDateTime(value, type);
    } else if (target == LocalDate.class) {
      return temporals.toDateTime(value, type).toLocalDate();
    } else if (target == LocalTime.class) {
      return temporals.toTime(value, type);
    } else if (target == Instant.class) {
      return temporals.toInstant(value, type);
    } else if (target == OffsetDateTime.class) {
      return temporals.toInstant(value, type).atZone(temporals.zone()).toOffsetDateTime();
    } else if (target == ZonedDateTime.class) {
      return temporals.toInstant(value, type).atZone(temporals.zone());
    } else if (target == Timestamp.class || target == java.util.Date.class) {
      return temporals.toSqlTimestamp(value, type, calendar);
    } else if (target == Date.class) {
      return temporals.toSqlDate(value, type, calendar);
    } else if (target == Time.class) {
      return temporals.toSqlTime(value, type, calendar);
    } else if (target == Calendar.class) {
      return new Calendar.Builder()
          .setCalendarType("gregory")
          .setInstant(temporals.toSqlTimestamp(value, type, calendar))
          .build();
    } else if (target == Duration.class && type.kind() == Kind.DURATION) {
      return Ticks.toDuration((Long) value, type.scale());
    } else if (target == Period.class && type.kind() == Kind.MONTHS) {
      return Period.ofMonths(Math.toIntExact((Long) value)).normalized();
    }
    throw Refusals.mismatch(type, target.getTypeName());
  }

  private static byte[] toBytes(Object value, DataType type) {
    if (value instanceof Binary binary) {
      return binary.bytes().clone();
    }
    if (value instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8);
    }
    throw Refusals.mismatch(type, "bytes");
  }

  private UUID toUuid(Object value, DataType type) {
    if (value instanceof Binary binary && binary.bytes().length == 2 * Long.BYTES) {
      return binary.toUuid();
    }
    try {
      return UUID.fromString(toText(value, type).strip());
    } catch (IllegalArgumentException e) {
      throw Refusals.unreadable(value, "a UUID");
    }
  }
}
