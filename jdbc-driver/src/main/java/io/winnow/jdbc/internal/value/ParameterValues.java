package io.winnow.jdbc.internal.value;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns the Java objects that callers bind into typed values, losing nothing. */
public final class ParameterValues {
  public static final Expr.Literal NULL = new Expr.Literal(null, DataType.NULL);

  private ParameterValues() {}

  /**
   * @param wanted the parameter's type, which says whether a Timestamp is meant as an instant
   * @param calendar gives the zone of a {@code java.sql} date or time; null for the JVM's
   */
  public static Expr.Literal of(
      @Nullable Object value, DataType wanted, @Nullable Calendar calendar) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Number number) {
      return ofNumber(number);
    } else if (value instanceof Boolean) {
      return new Expr.Literal(value, DataType.BOOLEAN);
    } else if (value instanceof byte[] bytes) {
      return new Expr.Literal(new Binary(bytes.clone()), DataType.BINARY);
    } else if (value instanceof UUID id && wanted.kind() == Kind.BINARY) {
      return new Expr.Literal(Binary.of(id), wanted);
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof UUID) {
      return new Expr.Literal(value.toString(), DataType.TEXT);
    }
    try {
      return ofTemporal(modern(value, wanted, calendar));
    } catch (DateTimeException | ArithmeticException e) {
      throw Refusals.dateOutOfRange("With all its fraction digits, " + value, e);
    }
  }

  /** The class that stands for a {@link Types} code; null if a value is best left as it is. */
  public static @Nullable Class<?> classFor(int sqlType) {
    return switch (sqlType) {
      case Types.BIT, Types.BOOLEAN -> Boolean.class;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Integer.class;
      case Types.BIGINT -> Long.class;
      case Types.REAL -> Float.class;
      case Types.FLOAT, Types.DOUBLE -> Double.class;
      case Types.DECIMAL, Types.NUMERIC -> BigDecimal.class;
      case Types.CHAR,
          Types.VARCHAR,
          Types.LONGVARCHAR,
          Types.NCHAR,
          Types.NVARCHAR,
          Types.LONGNVARCHAR ->
          String.class;
      case Types.DATE -> LocalDate.class;
      case Types.TIME -> LocalTime.class;
      case Types.TIMESTAMP -> LocalDateTime.class;
      case Types.TIMESTAMP_WITH_TIMEZONE -> Instant.class;
      default -> null;
    };
  }

  private static Expr.Literal ofNumber(Number number) {
    if (number instanceof Integer || number instanceof Short || number instanceof Byte) {
      return new Expr.Literal(number.longValue(), DataType.INTEGER);
    } else if (number instanceof Long) {
      return new Expr.Literal(number, DataType.BIGINT);
    } else if (number instanceof Float) {
      return new Expr.Literal(number.doubleValue(), DataType.REAL);
    } else if (number instanceof Double) {
      return new Expr.Literal(number, DataType.DOUBLE);
    }
    BigDecimal decimal =
        NumberConversions.bounded(NumberConversions.toDecimal(number, DataType.OTHER));
    int scale = Math.max(0, decimal.scale());
    decimal = decimal.setScale(scale, RoundingMode.UNNECESSARY);
    return new Expr.Literal(decimal, DataType.decimal(Math.max(decimal.precision(), scale), scale));
  }

  /** The {@code java.time} value that an older date or time stands for. */
  private static Object modern(Object value, DataType wanted, @Nullable Calendar calendar) {
    if (value instanceof Calendar moment) {
      return modern(new Timestamp(moment.getTimeInMillis()), wanted, moment);
    }
    if (!(value instanceof java.util.Date moment)) {
      return value;
    }
    @SuppressWarnings("JavaUtilDate") // JDBC's dates are of this class.
    long epochMillis = moment.getTime();
    LocalDateTime local = Temporals.wallClock(epochMillis, calendar);
    if (value instanceof Date) {
      return local.toLocalDate();
    } else if (value instanceof Time) {
      return local.toLocalTime();
    }
    Instant instant =
        value instanceof Timestamp exact ? exact.toInstant() : Instant.ofEpochMilli(epochMillis);
    return wanted.kind() == Kind.TIMESTAMP_TZ
        ? instant
        : local.with(ChronoField.NANO_OF_SECOND, instant.getLong(ChronoField.NANO_OF_SECOND));
  }

  private static Expr.Literal ofTemporal(Object value) {
    if (value instanceof LocalDate date) {
      return new Expr.Literal(date.toEpochDay(), DataType.DATE);
    } else if (value instanceof LocalTime time) {
      return ticks(Kind.TIME, Instant.ofEpochSecond(0, time.toNanoOfDay()));
    } else if (value instanceof LocalDateTime local) {
      return ticks(Kind.TIMESTAMP, local.toInstant(ZoneOffset.UTC));
    } else if (value instanceof Instant instant) {
      return ticks(Kind.TIMESTAMP_TZ, instant);
    } else if (value instanceof OffsetDateTime moment) {
      return ticks(Kind.TIMESTAMP_TZ, moment.toInstant());
    } else if (value instanceof ZonedDateTime moment) {
      return ticks(Kind.TIMESTAMP_TZ, moment.toInstant());
    } else if (value instanceof Duration duration) {
      return ticks(Kind.DURATION, Instant.EPOCH.plus(duration));
    } else if (value instanceof Period period && period.get(ChronoUnit.DAYS) == 0) {
      return new Expr.Literal(period.toTotalMonths(), DataType.MONTHS);
    } else if (value instanceof Period period && period.toTotalMonths() == 0) {
      return ofTemporal(Duration.ofDays(period.get(ChronoUnit.DAYS)));
    }
    throw new WinnowException(
        SqlState.INVALID_ARGUMENT,
        "This "
            + value.getClass().getTypeName()
            + " cannot be a parameter. Give a number, text, boolean, bytes, date, time or interval.");
  }

  /** Takes the coarsest tick that is exact, since it has the widest range. */
  private static Expr.Literal ticks(Kind kind, Instant sinceEpoch) {
    int nanos = sinceEpoch.getNano();
    int scale = nanos == 0 ? 0 : nanos % 1_000_000 == 0 ? 3 : nanos % 1_000 == 0 ? 6 : 9;
    return new Expr.Literal(
        Ticks.of(sinceEpoch.getEpochSecond(), nanos, scale), DataType.ticks(kind, scale));
  }
}
