package io.winnow.core.internal.type;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A SQL type.
 *
 * @param precision the digits of a DECIMAL; otherwise 0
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

  public DataType {
    children = List.copyOf(children);
  }

  private static DataType of(Kind kind) {
    return new DataType(kind, 0, 0, List.of());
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
      case BINARY -> "VARBINARY";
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
