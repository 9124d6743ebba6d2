package io.winnow.engine.internal.function.scalar;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/** Rounds a double to so many decimal digits, half to even. */
final class SignificantDigits {
  /** Those that a double holds exactly. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  /** log10(2), with 18 bits after the point: enough for any double's exponent. */
  private static final int LOG10_OF_2 = 78_913;

  private SignificantDigits() {}

  /**
   * @param digits up to 15
   */
  static double round(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return value + 0.0;
    }
    double size = Math.abs(value);
    int shift = shift(size, digits);
    if (shift < 0) {
      return Double.parseDouble(
          new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)).toString());
    }
    double power = POWERS_OF_TEN[shift];
    double scaled = size * power;
    double whole = Math.rint(scaled);
    if (Math.abs(scaled - whole) == 0.5) {
      // The product may have been rounded onto the tie.
      double lost = Math.fma(size, power, -scaled);
      whole = lost == 0 ? whole : scaled + Math.copySign(0.5, lost);
    }
    return Math.copySign(whole / power, value);
  }

  /** How far to move the point right for so many digits to stand before it; -1 if it is too far. */
  static int shift(double size, int digits) {
    int shift = digits - 1 - ((Math.getExponent(size) * LOG10_OF_2) >> 18);
    if (shift < 1 || shift >= POWERS_OF_TEN.length) {
      return -1;
    }
    return size * POWERS_OF_TEN[shift] < POWERS_OF_TEN[digits] ? shift : shift - 1;
  }

  static double powerOfTen(int shift) {
    return POWERS_OF_TEN[shift];
  }
}
