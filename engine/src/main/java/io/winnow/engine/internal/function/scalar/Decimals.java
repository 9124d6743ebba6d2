package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Integers and decimals: their ranges, scales and rounding, on longs and on BigDecimals. */
final class Decimals {
  /** The most digits that a long always holds. */
  static final int LONG_DIGITS = 18;

  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(LONG_DIGITS + 1).toArray();

  private Decimals() {}

  /** Throws ArithmeticException if no long holds it. */
  static long powerOfTen(int exponent) {
    if (exponent > LONG_DIGITS) {
      throw new ArithmeticException();
    }
    return POWERS_OF_TEN[exponent];
  }

  /** The exact value of a boxed, finite number. */
  static BigDecimal exact(Object number) {
    if (number instanceof Long whole) {
      return BigDecimal.valueOf(whole);
    }
    return number instanceof Double floating ? new BigDecimal(floating) : (BigDecimal) number;
  }

  /** The greatest long that a vector of this type may hold. */
  static long maximum(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> Byte.MAX_VALUE;
      case SMALLINT -> Short.MAX_VALUE;
      case INTEGER, DATE, MONTHS -> Integer.MAX_VALUE;
      case DECIMAL ->
          type.precision() > LONG_DIGITS ? Long.MAX_VALUE : powerOfTen(type.precision()) - 1;
      default -> Long.MAX_VALUE;
    };
  }

  static long minimum(DataType type) {
    long maximum = maximum(type);
    return type.kind() == Kind.DECIMAL && maximum != Long.MAX_VALUE ? -maximum : -maximum - 1;
  }

  /** Rounds half away from zero. The divisor is not 0, and the quotient fits. */
  static long divideRounding(long dividend, long divisor) {
    long quotient = dividend / divisor;
    long remainder = Math.abs(dividend - quotient * divisor);
    boolean awayFromZero = Long.compareUnsigned(remainder << 1, Math.abs(divisor)) >= 0;
    return awayFromZero ? quotient + ((dividend ^ divisor) >> 63 | 1) : quotient;
  }

  /** Moves the point right, or left with rounding. Throws ArithmeticException on overflow. */
  static long[] shift(long[] values, int count, int digits, ArrayPool pool) {
    if (digits == 0) {
      return values;
    }
    long factor = powerOfTen(Math.abs(digits));
    long[] shifted = pool.longs(count);
    for (int row = 0; row < count; row++) {
      shifted[row] =
          digits > 0
              ? Math.multiplyExact(values[row], factor)
              : divideRounding(values[row], factor);
    }
    return shifted;
  }

  /**
   * Unscaled values as a vector of the type. Throws ArithmeticException if one is out of its range
   * or needs more than a long.
   */
  static LongVector fit(long[] values, int count, int scale, DataType type, ArrayPool pool) {
    long[] fitted = shift(values, count, type.scale() - scale, pool);
    long maximum = maximum(type);
    if (maximum != Long.MAX_VALUE) {
      long minimum = minimum(type);
      for (int row = 0; row < count; row++) {
        if (fitted[row] < minimum || fitted[row] > maximum) {
          throw new ArithmeticException();
        }
      }
    }
    return new LongVector(type, count, fitted, null);
  }

  /** The boxed value of a type that is not floating, rounded half away from zero. */
  static Object fit(BigDecimal value, DataType type) {
    Object fitted = fitOrNull(value, type);
    if (fitted == null) {
      throw ValueErrors.outOfRange(value.round(new MathContext(80)).toString(), type);
    }
    return fitted;
  }

  static @Nullable Object fitOrNull(BigDecimal value, DataType type) {
    // Looking at the exponent first keeps 1e999999999 from being written out.
    long wholeDigits =
        value.signum() == 0 ? Long.MIN_VALUE : (long) value.precision() - value.scale();
    if (wholeDigits > Math.max(type.precision(), LONG_DIGITS + 1)) {
      return null;
    }
    BigDecimal rounded =
        (wholeDigits < -type.scale() ? BigDecimal.ZERO : value)
            .setScale(type.scale(), RoundingMode.HALF_UP);
    if (type.kind() == Kind.DECIMAL) {
      return rounded.precision() <= type.precision() ? rounded : null;
    }
    BigInteger unscaled = rounded.unscaledValue();
    long held = unscaled.longValue();
    boolean fits =
        unscaled.bitLength() < Long.SIZE && held >= minimum(type) && held <= maximum(type);
    return fits ? Long.valueOf(held) : null;
  }
}
