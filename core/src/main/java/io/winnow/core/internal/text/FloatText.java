package io.winnow.core.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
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
    String plain = isNormal(value, kind) ? javaText(value, kind) : "E";
    if (plain.indexOf('E') < 0 && (kind != Kind.REAL || Math.abs(value) < 1e6)) {
      return plain.endsWith(".0") ? plain.substring(0, plain.length() - 2) : plain;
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

  public static BigDecimal shortest(double value, Kind kind) {
    BigDecimal digits = new BigDecimal(javaText(value, kind)).stripTrailingZeros();
    if (isNormal(value, kind) || digits.precision() != 2) {
      return digits;
    }
    // Java writes at least two digits, though for the tiniest values one will do.
    BigDecimal one = new BigDecimal(value).round(new MathContext(1, RoundingMode.HALF_EVEN));
    return (kind == Kind.REAL
                ? Float.parseFloat(one.toString())
                : Double.parseDouble(one.toString()))
            == value
        ? one
        : digits;
  }

  private static boolean isNormal(double value, Kind kind) {
    return Math.abs(value) >= (kind == Kind.REAL ? Float.MIN_NORMAL : Double.MIN_NORMAL);
  }

  /** As Java 19 writes it. Earlier ones are slower, and give some values needless digits. */
  private static String javaText(double value, Kind kind) {
    return kind == Kind.REAL
        ? NumberOutput.toString((float) value, true)
        : NumberOutput.toString(value, true);
  }
}
