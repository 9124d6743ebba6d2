package io.winnow.core.internal.text;

import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** REAL and DOUBLE as the fewest digits that read back as the same value. */
public final class FloatText {
  private static final int REAL_DIGITS = 6;
  private static final int DOUBLE_DIGITS = 15;

  private FloatText() {}

  static String format(double value, Kind kind) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == 0) {
      return 1 / value < 0 ? "-0" : "0";
    }
    BigDecimal digits = shortest(value, kind);
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < (kind == Kind.REAL ? REAL_DIGITS : DOUBLE_DIGITS)) {
      return digits.toPlainString();
    }
    return digits.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** Java's own text has needless digits for some values before Java 19. */
  public static BigDecimal shortest(double value, Kind kind) {
    boolean isReal = kind == Kind.REAL;
    BigDecimal javaDigits =
        new BigDecimal(isReal ? Float.toString((float) value) : Double.toString(value))
            .stripTrailingZeros();
    boolean isNormal = Math.abs(value) >= (isReal ? Float.MIN_NORMAL : Double.MIN_NORMAL);
    int digits = !isNormal ? 1 : isReal ? REAL_DIGITS : DOUBLE_DIGITS;
    if (javaDigits.precision() <= digits) {
      return javaDigits;
    }
    BigDecimal exact = new BigDecimal(value);
    for (; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      String text = rounded.toString();
      if ((isReal ? Float.parseFloat(text) : Double.parseDouble(text)) == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }
}
