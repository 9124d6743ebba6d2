package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Op;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Arithmetic on integers and decimals: on longs, on 128 bits for a block they cannot do, and last
 * on BigDecimals.
 */
record ExactArithmetic(Op op, DataType type) implements BlockFunction {
  @Override
  public Vector apply(Arguments arguments) {
    if (arguments.vector(0) instanceof LongVector left
        && arguments.vector(1) instanceof LongVector right) {
      try {
        return onLongs(left, right, arguments.count(), arguments.pool());
      } catch (ArithmeticException overflowOrZero) {
        // More bits may do.
      }
    }
    try {
      return WideDecimals.compute(op, arguments, type);
    } catch (ArithmeticException overflowOrZero) {
      // BigDecimals either hold the values or find the row to blame.
      return arguments.mapToValues(type, row -> onBigDecimals(arguments, row));
    }
  }

  private Vector onLongs(LongVector left, LongVector right, int count, ArrayPool pool) {
    int leftScale = left.type().scale();
    int rightScale = right.type().scale();
    int scale;
    int leftShift = 0;
    int rightShift = 0;
    if (op == Op.MULTIPLY) {
      scale = leftScale + rightScale;
    } else if (op == Op.DIVIDE) {
      scale = type.scale();
      leftShift = Math.max(0, scale + rightScale - leftScale);
      rightShift = Math.max(0, leftScale - rightScale - scale);
    } else {
      scale = Math.max(leftScale, rightScale);
      leftShift = scale - leftScale;
      rightShift = scale - rightScale;
    }
    long[] results = pool.longs(count);
    compute(
        Decimals.shift(left.values(), left.size(), leftShift, pool),
        ScalarVectors.mask(left),
        Decimals.shift(right.values(), right.size(), rightShift, pool),
        ScalarVectors.mask(right),
        results,
        count);
    return Decimals.fit(results, count, scale, type, pool);
  }

  /** A loop for each operator, so that none has a call or a switch inside it. */
  private void compute(
      long[] left, int leftMask, long[] right, int rightMask, long[] results, int count) {
    switch (op) {
      case ADD -> {
        for (int row = 0; row < count; row++) {
          results[row] = Math.addExact(left[row & leftMask], right[row & rightMask]);
        }
      }
      case SUBTRACT -> {
        for (int row = 0; row < count; row++) {
          results[row] = Math.subtractExact(left[row & leftMask], right[row & rightMask]);
        }
      }
      case MULTIPLY -> {
        for (int row = 0; row < count; row++) {
          results[row] = Math.multiplyExact(left[row & leftMask], right[row & rightMask]);
        }
      }
      case MODULO -> {
        for (int row = 0; row < count; row++) {
          results[row] = left[row & leftMask] % right[row & rightMask];
        }
      }
      default -> {
        for (int row = 0; row < count; row++) {
          results[row] = divide(left[row & leftMask], right[row & rightMask]);
        }
      }
    }
  }

  private long divide(long dividend, long divisor) {
    if (divisor == -1) {
      return Math.negateExact(dividend);
    }
    return type.kind() == Kind.DECIMAL
        ? Decimals.divideRounding(dividend, divisor)
        : dividend / divisor;
  }

  private Object onBigDecimals(Arguments arguments, int row) {
    BigDecimal left = exact(arguments, 0, row);
    BigDecimal right = exact(arguments, 1, row);
    if (right.signum() == 0 && (op == Op.DIVIDE || op == Op.MODULO)) {
      throw ValueErrors.divisionByZero(op, arguments, row);
    }
    RoundingMode rounding = type.kind() == Kind.DECIMAL ? RoundingMode.HALF_UP : RoundingMode.DOWN;
    BigDecimal result =
        switch (op) {
          case ADD -> left.add(right);
          case SUBTRACT -> left.subtract(right);
          case MULTIPLY -> left.multiply(right);
          case MODULO -> left.remainder(right);
          default -> left.divide(right, type.scale(), rounding);
        };
    Object fitted = Decimals.fitOrNull(result, type);
    if (fitted == null) {
      throw ValueErrors.outOfRange(op, arguments, row, type);
    }
    return fitted;
  }

  /** Ticks count as a decimal number of seconds. */
  private static BigDecimal exact(Arguments arguments, int index, int row) {
    return arguments.vector(index) instanceof LongVector vector
        ? BigDecimal.valueOf(vector.values()[row & arguments.mask(index)], vector.type().scale())
        : (BigDecimal) arguments.get(index, row);
  }
}
