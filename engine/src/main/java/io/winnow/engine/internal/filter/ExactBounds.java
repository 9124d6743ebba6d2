package io.winnow.engine.internal.filter;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.ValueSet.Range;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Restates a range of one type as the range of another type that holds the same values. */
final class ExactBounds {
  private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

  private ExactBounds() {}

  /**
   * The least value of a type that is not below a given value.
   *
   * @param value null if there is none, and then {@code above} tells on which side the given value
   *     lies from all of the type's values
   * @param exact whether the two are equal
   */
  private record Ceiling(@Nullable Object value, boolean exact, boolean above) {
    static final Ceiling ABOVE_ALL = new Ceiling(null, false, true);
    static final Ceiling BELOW_ALL = new Ceiling(null, false, false);

    Ceiling(Object value, boolean exact) {
      this(value, exact, false);
    }
  }

  /** Whether ranges of the first type can be restated in the second. */
  static boolean canConvert(DataType from, DataType to) {
    Kind source = from.kind();
    Kind target = to.kind();
    if (source == target) {
      return !source.isNested() && source != Kind.OTHER && source != Kind.NULL;
    }
    return (source.isNumeric() && target.isNumeric()) || (isMoment(source) && isMoment(target));
  }

  /** Whether a cast without a zone gives each value back unchanged, in another type. */
  static boolean keepsValues(DataType from, DataType to) {
    Kind source = from.kind();
    Kind target = to.kind();
    if (!canConvert(from, to)) {
      return false;
    }
    if (!source.isNumeric()) {
      return target.hasTicks() && to.scale() >= from.scale();
    }
    if (source.isFloating()) {
      return target == Kind.DOUBLE;
    }
    return switch (target) {
      case REAL -> from.scale() == 0 && integerDigits(from) <= 7;
      case DOUBLE -> from.scale() == 0 && integerDigits(from) <= 15;
      case DECIMAL -> to.scale() >= from.scale() && integerDigits(to) >= integerDigits(from);
      default -> source.isInteger() && integerDigits(to) >= integerDigits(from);
    };
  }

  /** Adds the restated range to {@code converted}, unless it lies outside the target type. */
  static void convert(Range range, DataType from, DataType to, List<Range> converted) {
    Ceiling low = range.low() == null ? Ceiling.BELOW_ALL : ceiling(range.low(), from, to);
    Ceiling high = range.high() == null ? Ceiling.ABOVE_ALL : ceiling(range.high(), from, to);
    if (!low.above() && (high.value() != null || high.above())) {
      converted.add(
          new Range(
              low.value(),
              low.value() != null && (range.lowIncluded() || !low.exact()),
              high.value(),
              range.highIncluded() && high.exact()));
    }
  }

  private static Ceiling ceiling(Object value, DataType from, DataType to) {
    if (value instanceof Double number) {
      if (to.kind().isFloating()) {
        return floatingCeiling(number, to.kind());
      }
      if (!Double.isFinite(number)) {
        return number < 0 ? Ceiling.BELOW_ALL : Ceiling.ABOVE_ALL;
      }
      return exactCeiling(new BigDecimal(number), to);
    }
    if (value instanceof BigDecimal number) {
      return exactCeiling(number, to);
    }
    if (value instanceof Long count && !from.equals(to)) {
      BigDecimal number = BigDecimal.valueOf(count, from.scale());
      return exactCeiling(from.kind() == Kind.DATE ? number.multiply(SECONDS_PER_DAY) : number, to);
    }
    return new Ceiling(value, true);
  }

  /** Dates and times come as seconds. */
  private static Ceiling exactCeiling(BigDecimal number, DataType to) {
    if (to.kind().isFloating()) {
      return nearestFloatingCeiling(number, to.kind());
    }
    if (to.kind() == Kind.DECIMAL) {
      BigDecimal rounded = number.setScale(to.scale(), RoundingMode.CEILING);
      return new Ceiling(rounded, rounded.compareTo(number) == 0);
    }
    BigDecimal unit = to.kind() == Kind.DATE ? SECONDS_PER_DAY : BigDecimal.valueOf(1, to.scale());
    BigDecimal count = number.divide(unit, 0, RoundingMode.CEILING);
    if (count.unscaledValue().bitLength() >= bits(to.kind())) {
      return count.signum() < 0 ? Ceiling.BELOW_ALL : Ceiling.ABOVE_ALL;
    }
    return new Ceiling(count.longValue(), count.multiply(unit).compareTo(number) == 0);
  }

  private static Ceiling nearestFloatingCeiling(BigDecimal number, Kind to) {
    double nearest = number.doubleValue();
    int order =
        Double.isInfinite(nearest) ? number.signum() : new BigDecimal(nearest).compareTo(number);
    Ceiling ceiling = floatingCeiling(order < 0 ? Math.nextUp(nearest) : nearest, to);
    return new Ceiling(ceiling.value(), ceiling.exact() && order == 0, false);
  }

  private static Ceiling floatingCeiling(double number, Kind to) {
    double ceiling = number;
    if (to == Kind.REAL) {
      float nearest = (float) number;
      ceiling = nearest < number ? Math.nextUp(nearest) : nearest;
    }
    // Adding zero turns -0.0 into 0.0, so that equal sets have equal bounds.
    return new Ceiling(ceiling + 0.0, ceiling == number || Double.isNaN(number));
  }

  private static boolean isMoment(Kind kind) {
    return kind == Kind.DATE || kind == Kind.TIMESTAMP || kind == Kind.TIMESTAMP_TZ;
  }

  private static int bits(Kind kind) {
    return switch (kind) {
      case TINYINT -> Byte.SIZE;
      case SMALLINT -> Short.SIZE;
      case INTEGER -> Integer.SIZE;
      default -> Long.SIZE;
    };
  }

  private static int integerDigits(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> 3;
      case SMALLINT -> 5;
      case INTEGER -> 10;
      case BIGINT -> 19;
      default -> type.precision() - type.scale();
    };
  }
}
