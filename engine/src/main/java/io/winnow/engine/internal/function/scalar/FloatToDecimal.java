package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.text.FloatText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Int128;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The cast of a float to a decimal. A float stands for the shortest digits that identify it. */
final class FloatToDecimal implements BlockFunction {
  /** No two numbers of so many digits are the same double. */
  private static final int SAFE_DIGITS = 15;

  /** How far a scaled double may lie from its scaled digits, as a share of its size. */
  private static final double ERROR = 0x1p-51;

  private final DataType type;
  private final double unit;

  /** Values below it fit the type, however they round. */
  private final double limit;

  FloatToDecimal(DataType type) {
    this.type = type;
    unit = Math.pow(10, type.scale());
    limit = (Math.pow(10, type.precision()) * (1 - 4 * ERROR) - 1) / unit;
  }

  @Override
  public Vector apply(Arguments arguments) {
    try {
      return on128Bits(arguments);
    } catch (ArithmeticException overflow) {
      return arguments.mapToValues(type, row -> fromDigits(arguments, row));
    }
  }

  private Vector on128Bits(Arguments arguments) {
    double[] values = arguments.doubles(0);
    boolean isDouble = arguments.type(0).kind() == Kind.DOUBLE;
    long[] highs = arguments.newLongs();
    long[] lows = arguments.newLongs();
    Int128 unscaled = new Int128();
    for (int row = 0; row < arguments.count(); row++) {
      if (!isDouble || !(Math.abs(values[row]) < limit) || !tryScaling(values[row], unscaled)) {
        BigInteger exact = fromDigits(arguments, row).unscaledValue();
        unscaled.set(exact.shiftRight(Long.SIZE).longValueExact(), exact.longValue());
      }
      highs[row] = unscaled.high();
      lows[row] = unscaled.low();
    }
    return new Int128Vector(type, arguments.count(), highs, lows, null).narrowed();
  }

  /** False if only the written digits can tell. */
  private boolean tryScaling(double value, Int128 unscaled) {
    double scaled = value * unit;
    double error = Math.abs(scaled) * ERROR;
    if (error < 0.5) {
      double whole = Math.rint(scaled);
      if (Math.abs(scaled - whole) + error < 0.5) {
        unscaled.set((long) whole >> 63, (long) whole);
        return true;
      }
    }
    int shift = SignificantDigits.shift(Math.abs(value), SAFE_DIGITS);
    if (shift < 0 || shift - type.scale() > Decimals.LONG_DIGITS) {
      return false;
    }
    double power = SignificantDigits.powerOfTen(shift);
    double rounded = Math.rint(value * power);
    if (rounded / power != value) {
      return false;
    }
    long digits = (long) rounded;
    if (shift > type.scale()) {
      digits = Decimals.divideRounding(digits, Decimals.powerOfTen(shift - type.scale()));
    }
    unscaled.set(digits >> 63, digits);
    for (int zeros = type.scale() - shift; zeros > 0; zeros -= Decimals.LONG_DIGITS) {
      unscaled.multiply(Decimals.powerOfTen(Math.min(zeros, Decimals.LONG_DIGITS)));
    }
    return true;
  }

  private BigDecimal fromDigits(Arguments arguments, int row) {
    double value = (Double) arguments.get(0, row);
    if (!Double.isFinite(value)) {
      throw ValueErrors.outOfRange(arguments.describe(0, row), type);
    }
    return (BigDecimal) Decimals.fit(FloatText.shortest(value, arguments.type(0).kind()), type);
  }
}
