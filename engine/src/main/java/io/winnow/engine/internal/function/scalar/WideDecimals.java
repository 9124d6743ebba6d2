package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Int128;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Op;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Decimals on 128 bits, for blocks that longs cannot do. What does not fit throws
 * ArithmeticException.
 */
final class WideDecimals {
  private static final int MAX_DIGITS = 38;

  private WideDecimals() {}

  /** Null unless the values are exact numbers of at most 128 bits. */
  static @Nullable Int128Vector widen(Vector numbers) {
    if (numbers instanceof Int128Vector wide) {
      return wide;
    }
    long[] highs = new long[numbers.size()];
    if (numbers instanceof LongVector narrow) {
      for (int row = 0; row < highs.length; row++) {
        highs[row] = narrow.values()[row] >> 63;
      }
      return new Int128Vector(
          numbers.type(), highs.length, highs, narrow.values(), numbers.validity());
    }
    long[] lows = new long[highs.length];
    for (int row = 0; row < highs.length; row++) {
      if (!(numbers.get(row) instanceof BigDecimal value)
          || value.unscaledValue().bitLength() >= 2 * Long.SIZE) {
        return null;
      }
      highs[row] = value.unscaledValue().shiftRight(Long.SIZE).longValue();
      lows[row] = value.unscaledValue().longValue();
    }
    return new Int128Vector(numbers.type(), highs.length, highs, lows, null);
  }

  /**
   * A sum, difference, product or quotient, or with {@link Op#CAST} the one argument, in a DECIMAL
   * type.
   */
  static Vector compute(Op op, Arguments arguments, DataType type) {
    int last = arguments.arity() - 1;
    Int128Vector left = widen(arguments.vector(0));
    Int128Vector right = last == 0 ? left : widen(arguments.vector(last));
    if (left == null || right == null || op == Op.MODULO || type.kind() != Kind.DECIMAL) {
      throw new ArithmeticException();
    }
    int leftScale = left.type().scale();
    int rightScale = right.type().scale();
    int scale =
        op == Op.MULTIPLY
            ? leftScale + rightScale
            : op == Op.DIVIDE ? type.scale() : Math.max(leftScale, rightScale);
    int leftShift = op == Op.MULTIPLY ? 0 : scale - leftScale + (op == Op.DIVIDE ? rightScale : 0);
    int rightShift = op == Op.DIVIDE ? -leftShift : op == Op.MULTIPLY ? 0 : scale - rightScale;
    Int128 limit = new Int128();
    limit.set(0, 1);
    shift(limit, Math.min(type.precision(), MAX_DIGITS));
    Int128 value = new Int128();
    Int128 other = new Int128();
    long[] highs = arguments.newLongs();
    long[] lows = arguments.newLongs();
    int leftMask = arguments.mask(0);
    int rightMask = arguments.mask(last);
    for (int row = 0; row < arguments.count(); row++) {
      value.set(left.highs()[row & leftMask], left.lows()[row & leftMask]);
      other.set(right.highs()[row & rightMask], right.lows()[row & rightMask]);
      shift(value, Math.max(0, leftShift));
      shift(other, Math.max(0, rightShift));
      combine(op, value, other);
      shift(value, type.scale() - scale);
      highs[row] = value.high();
      lows[row] = value.low();
      if (value.high() < 0) {
        value.negate();
      }
      if (Int128.compare(value.high(), value.low(), limit.high(), limit.low()) >= 0) {
        throw new ArithmeticException();
      }
    }
    return new Int128Vector(type, arguments.count(), highs, lows, null).narrowed();
  }

  private static void combine(Op op, Int128 value, Int128 other) {
    switch (op) {
      case ADD -> value.add(other.high(), other.low());
      case SUBTRACT -> {
        other.negate();
        value.add(other.high(), other.low());
      }
      case MULTIPLY -> {
        long factor = narrow(other.fitsLong() ? other : value);
        if (!other.fitsLong()) {
          value.set(other.high(), other.low());
        }
        value.multiply(factor);
      }
      case DIVIDE -> value.divide(narrow(other), true);
      default -> {}
    }
  }

  private static long narrow(Int128 value) {
    if (!value.fitsLong()) {
      throw new ArithmeticException();
    }
    return value.low();
  }

  /** Moves the point right, or left with rounding. */
  private static void shift(Int128 value, int digits) {
    for (int left = Math.abs(digits); left > 0; left -= Decimals.LONG_DIGITS) {
      long factor = Decimals.powerOfTen(Math.min(left, Decimals.LONG_DIGITS));
      if (digits > 0) {
        value.multiply(factor);
      } else {
        // The first dropped digit alone decides which way to round.
        value.divide(factor, left <= Decimals.LONG_DIGITS);
      }
    }
  }
}
