package io.winnow.jdbc.internal;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.Map;
import java.util.UUID;

/**
 * How JDBC describes a type.
 *
 * @param code from {@link Types}
 * @param javaClass what {@code getObject} gives
 * @param precision digits for a number, and otherwise the length of the value as text
 */
public record JdbcType(int code, String name, Class<?> javaClass, int precision, int displaySize) {
  /** Text has no declared length. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  /** Tools size buffers and columns by the display size, so it cannot be unbounded too. */
  private static final int OPEN_DISPLAY_SIZE = 255;

  /**
   * Tools that were made for pgjdbc do not know TIMESTAMP_WITH_TIMEZONE, which it never reports.
   */
  public static JdbcType of(DataType type, Dialect dialect) {
    JdbcType standard = of(type);
    return dialect == Dialect.POSTGRESQL && type.kind() == Kind.TIMESTAMP_TZ
        ? fixed(Types.TIMESTAMP, standard.name, Timestamp.class, standard.precision)
        : standard;
  }

  public static JdbcType of(DataType type) {
    int fraction = type.scale() == 0 ? 0 : type.scale() + 1;
    return switch (type.kind()) {
      case NULL -> new JdbcType(Types.NULL, "NULL", Object.class, 0, 4);
      case BOOLEAN -> new JdbcType(Types.BOOLEAN, "BOOLEAN", Boolean.class, 1, 5);
      case TINYINT -> new JdbcType(Types.TINYINT, "TINYINT", Integer.class, 3, 4);
      case SMALLINT -> new JdbcType(Types.SMALLINT, "SMALLINT", Integer.class, 5, 6);
      case INTEGER -> new JdbcType(Types.INTEGER, "INTEGER", Integer.class, 10, 11);
      case BIGINT -> new JdbcType(Types.BIGINT, "BIGINT", Long.class, 19, 20);
      case REAL -> new JdbcType(Types.REAL, "REAL", Float.class, 9, 15);
      case DOUBLE -> new JdbcType(Types.DOUBLE, "DOUBLE", Double.class, 17, 24);
      case DECIMAL ->
          new JdbcType(
              Types.DECIMAL, "DECIMAL", BigDecimal.class, type.precision(), type.precision() + 3);
      case TEXT -> open(Types.VARCHAR, "VARCHAR", String.class, UNBOUNDED);
      case BINARY ->
          type.equals(DataType.UUID)
              ? fixed(Types.OTHER, "UUID", UUID.class, 36)
              : open(Types.VARBINARY, "VARBINARY", byte[].class, UNBOUNDED);
      case DATE -> fixed(Types.DATE, "DATE", Date.class, 10);
      case TIME -> fixed(Types.TIME, "TIME", Time.class, 8 + fraction);
      case TIMESTAMP -> fixed(Types.TIMESTAMP, "TIMESTAMP", Timestamp.class, 19 + fraction);
      case TIMESTAMP_TZ ->
          fixed(
              Types.TIMESTAMP_WITH_TIMEZONE,
              "TIMESTAMP WITH TIME ZONE",
              OffsetDateTime.class,
              25 + fraction);
      case DURATION -> fixed(Types.OTHER, "INTERVAL DAY TO SECOND", Duration.class, 25 + fraction);
      case MONTHS -> fixed(Types.OTHER, "INTERVAL YEAR TO MONTH", Period.class, 25);
      case LIST -> open(Types.ARRAY, type.toString(), Array.class, 0);
      case STRUCT -> open(Types.STRUCT, type.toString(), Struct.class, 0);
      case MAP -> open(Types.OTHER, type.toString(), Map.class, 0);
      case OTHER -> open(Types.JAVA_OBJECT, "OTHER", Object.class, 0);
    };
  }

  private static JdbcType fixed(int code, String name, Class<?> javaClass, int length) {
    return new JdbcType(code, name, javaClass, length, length);
  }

  private static JdbcType open(int code, String name, Class<?> javaClass, int precision) {
    return new JdbcType(code, name, javaClass, precision, OPEN_DISPLAY_SIZE);
  }
}
