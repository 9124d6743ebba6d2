package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * What an interval is multiplied by, row by row, as a fraction of two longs. It is given as a
 * factor and a divisor, of which one is 1. A number counts with up to 18 digits after its point.
 */
final class IntervalFactor {
  private final Arguments operands;
  private final int mask;
  private final long[] numerators;
  private final long[] denominators;

  IntervalFactor(Arguments operands) {
    this.operands = operands;
    mask = operands.mask(0) | operands.mask(1);
    numerators = operands.newLongs();
    denominators = operands.newLongs();
    for (int row = 0; row < operands.count() && (row & mask) == row; row++) {
      numerators[row] = 1;
      denominators[row] = 1;
      read(0, row);
      read(1, row);
      if (denominators[row] == 0) {
        throw new ValueException(SqlState.DIVISION_BY_ZERO, "An interval was divided by zero.");
      }
    }
  }

  long numerator(int row) {
    return numerators[row & mask];
  }

  long denominator(int row) {
    return denominators[row & mask];
  }

  private void read(int operand, int row) {
    long digits;
    int scale;
    if (operands.vector(operand) instanceof LongVector numbers
        && numbers.type().scale() <= Decimals.LONG_DIGITS
        && operands.longAt(operand, row) != Long.MIN_VALUE) {
      digits = operands.longAt(operand, row);
      scale = numbers.type().scale();
    } else {
      BigDecimal number = shortened(operand, row);
      digits = number.unscaledValue().longValueExact();
      scale = number.scale();
    }
    numerators[row] *= operand == 0 ? digits : Decimals.powerOfTen(scale);
    denominators[row] *= operand == 0 ? Decimals.powerOfTen(scale) : digits;
  }

  /** A double counts as it is written, so that 0.3 of a month is nine days. */
  private BigDecimal shortened(int operand, int row) {
    Object value = operands.get(operand, row);
    if (!(Math.abs(((Number) value).doubleValue()) < Decimals.powerOfTen(Decimals.LONG_DIGITS))) {
      throw new ValueException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "An interval cannot be multiplied or divided by "
              + operands.describe(operand, row)
              + ".");
    }
    BigDecimal number =
        value instanceof Double floating ? BigDecimal.valueOf(floating) : Decimals.exact(value);
    int wholeDigits = Math.max(0, number.precision() - number.scale());
    return number.setScale(Decimals.LONG_DIGITS - wholeDigits, RoundingMode.HALF_UP);
  }
}
