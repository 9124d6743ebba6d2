package io.winnow.core.internal.type;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A SQL type.
 *
 * @param precision the digits of a DECIMAL, or the bytes of a UUID; otherwise 0
 * @param scale the fraction digits of a DECIMAL (not negative), or of a second (0, 3, 6 or 9)
 * @param children the parts of a nested type
 */
public record DataType(Kind kind, int precision, int scale, List<Field> children) {
  /** Of a DECIMAL, as in Arrow's decimal256. */
  public static final int MAX_DIGITS = 76;

  public static final DataType NULL = of(Kind.NULL);
  public static final DataType BOOLEAN = of(Kind.BOOLEAN);
  public static final DataType TINYINT = of(Kind.TINYINT);
  public static final DataType SMALLINT = of(Kind.SMALLINT);
  public static final DataType INTEGER = of(Kind.INTEGER);
  public static final DataType BIGINT = of(Kind.BIGINT);
  public static final DataType REAL = of(Kind.REAL);
  public static final DataType DOUBLE = of(Kind.DOUBLE);
  public static final DataType TEXT = of(Kind.TEXT);
  public static final DataType BINARY = of(Kind.BINARY);
  public static final DataType DATE = of(Kind.DATE);
  public static final DataType MONTHS = of(Kind.MONTHS);
  public static final DataType OTHER = of(Kind.OTHER);

  /** Bytes to every kernel, since they order alike. Only its text and its casts differ. */
  public static final DataType UUID = new DataType(Kind.BINARY, 16, 0, List.of());

  /**
   * For numbers that come with no declared scale: a database's plain NUMERIC, a method's
   * BigDecimal. It and what is computed from it are {@link #shown} without trailing zeros.
   */
  public static final DataType OPEN_DECIMAL = decimal(75, 37);

  /** Arrow's month-day-nano interval. */
  public static final DataType MONTH_DAY_NANO = calendarInterval("nanos");

  /** PostgreSQL's interval. */
  public static final DataType MONTH_DAY_MICRO = calendarInterval("micros");

  public DataType {
    children = List.copyOf(children);
  }

  private static DataType of(Kind kind) {
    return new DataType(kind, 0, 0, List.of());
  }

  private static DataType calendarInterval(String ticks) {
    return struct(
        List.of(
            new Field("months", INTEGER, true),
            new Field("days", INTEGER, true),
            new Field(ticks, BIGINT, true)));
  }

  public static DataType decimal(int precision, int scale) {
    return new DataType(Kind.DECIMAL, precision, scale, List.of());
  }

  /** A TIME, TIMESTAMP, TIMESTAMP_TZ or DURATION that keeps at least the given fraction digits. */
  public static DataType ticks(Kind kind, int fractionDigits) {
    return new DataType(kind, 0, Math.min(9, (fractionDigits + 2) / 3 * 3), List.of());
  }

  public static DataType list(DataType element) {
    return new DataType(Kind.LIST, 0, 0, List.of(new Field("item", element, true)));
  }

  public static DataType struct(List<Field> fields) {
    return new DataType(Kind.STRUCT, 0, 0, fields);
  }

  public static DataType map(DataType key, DataType value) {
    return new DataType(
        Kind.MAP, 0, 0, List.of(new Field("key", key, false), new Field("value", value, true)));
  }

  /** The digits that an integer or a DECIMAL may have before its point. */
  public int wholeDigits() {
    return switch (kind) {
      case TINYINT -> 3;
      case SMALLINT -> 5;
      case INTEGER -> 10;
      case BIGINT -> 19;
      default -> precision - scale;
    };
  }

  public DataType withChildren(List<Field> others) {
    return new DataType(kind, precision, scale, others);
  }

  /** Whether it is a struct of months, days and time that compares and adds as an interval. */
  public boolean isCalendarInterval() {
    return kind == Kind.STRUCT && (equals(MONTH_DAY_NANO) || equals(MONTH_DAY_MICRO));
  }

  public boolean isNanoTimestamp() {
    return scale == Ticks.NANOS && (kind == Kind.TIMESTAMP || kind == Kind.TIMESTAMP_TZ);
  }

  /** A value of this DECIMAL as the user gets it. */
  public BigDecimal shown(BigDecimal value) {
    if (scale != OPEN_DECIMAL.scale || precision < OPEN_DECIMAL.precision) {
      return value;
    }
    BigDecimal shortest = value.stripTrailingZeros();
    return shortest.scale() < 0 ? shortest.setScale(0, RoundingMode.UNNECESSARY) : shortest;
  }

  public DataType child(int index) {
    return children.get(index).type();
  }

  /** Written out, since types are compared all the time, and mostly with themselves. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof DataType type
            && kind == type.kind
            && precision == type.precision
            && scale == type.scale
            && children.equals(type.children));
  }

  @Override
  public int hashCode() {
    return ((kind.ordinal() * 31 + precision) * 31 + scale) * 31
        + (children.isEmpty() ? 0 : children.hashCode());
  }

  /** The type as SQL writes it. */
  @Override
  public String toString() {
    return switch (kind) {
      case DECIMAL -> "DECIMAL(" + precision + ", " + scale + ")";
      case TEXT -> "VARCHAR";
      case BINARY -> equals(UUID) ? "UUID" : "VARBINARY";
      case TIME, TIMESTAMP -> kind + "(" + scale + ")";
      case TIMESTAMP_TZ -> "TIMESTAMP(" + scale + ") WITH TIME ZONE";
      case DURATION -> "INTERVAL DAY TO SECOND(" + scale + ")";
      case MONTHS -> "INTERVAL YEAR TO MONTH";
      case LIST -> child(0) + " ARRAY";
      case MAP -> "MAP<" + child(0) + ", " + child(1) + ">";
      case STRUCT ->
          children.stream()
              .map(field -> field.name() + " " + field.type())
              .collect(Collectors.joining(", ", "ROW(", ")"));
      default -> kind.name();
    };
  }
}
