package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;

/**
 * Arithmetic and functions on REAL and DOUBLE. Finite operands give a finite result or an error.
 */
final class FloatMath {
  private FloatMath() {}

  static BlockFunction arithmetic(Op op, DataType type) {
    return checked(op, type, arguments -> combine(op, arguments));
  }

  static BlockFunction function(Op op, DataType type) {
    // StrictMath gives the same bits whether or not the JIT has compiled the loop.
    DoubleBinaryOperator function =
        switch (op) {
          case POWER ->
              (x, y) -> x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : StrictMath.pow(x, y);
          case SQRT -> (x, unused) -> Math.sqrt(x);
          case EXP -> (x, unused) -> StrictMath.exp(x);
          case LN -> (x, unused) -> StrictMath.log(x);
          default -> (x, unused) -> StrictMath.log10(x);
        };
    return checked(
        op,
        type,
        arguments -> {
          int last = arguments.arity() - 1;
          double[] first = NumberCasts.toDoubles(arguments.vector(0));
          double[] second = last == 0 ? first : NumberCasts.toDoubles(arguments.vector(last));
          double[] results = new double[arguments.count()];
          int firstMask = arguments.mask(0);
          int secondMask = arguments.mask(last);
          for (int row = 0; row < results.length; row++) {
            results[row] = function.applyAsDouble(first[row & firstMask], second[row & secondMask]);
          }
          return results;
        });
  }

  private static BlockFunction checked(
      Op op, DataType type, Function<Arguments, double[]> compute) {
    BlockFunction toResultType = NumberCasts.between(DataType.DOUBLE, type);
    return arguments -> {
      double[] results = compute.apply(arguments);
      for (int row = 0; row < results.length; row++) {
        if (!Double.isFinite(results[row])) {
          check(op, arguments, row, results[row], type);
        }
      }
      return toResultType.apply(new DoubleVector(DataType.DOUBLE, results.length, results, null));
    };
  }

  private static double[] combine(Op op, Arguments arguments) {
    double[] left = NumberCasts.toDoubles(arguments.vector(0));
    double[] right = NumberCasts.toDoubles(arguments.vector(1));
    int leftMask = arguments.mask(0);
    int rightMask = arguments.mask(1);
    double[] results = new double[arguments.count()];
    for (int row = 0; row < results.length; row++) {
      double a = left[row & leftMask];
      double b = right[row & rightMask];
      if (op == Op.MULTIPLY) {
        results[row] = a * b;
      } else if (op == Op.ADD) {
        results[row] = a + b;
      } else if (op == Op.SUBTRACT) {
        results[row] = a - b;
      } else {
        results[row] = op == Op.DIVIDE ? a / b : a % b;
      }
    }
    return results;
  }

  /** Throws unless the operands themselves explain a result that is not finite. */
  private static void check(Op op, Arguments arguments, int row, double result, DataType type) {
    double first = ((Number) arguments.get(0, row)).doubleValue();
    double last = ((Number) arguments.get(arguments.arity() - 1, row)).doubleValue();
    if (Double.isNaN(first) || Double.isNaN(last)) {
      return;
    }
    if ((op == Op.DIVIDE || op == Op.MODULO) && last == 0) {
      throw ValueErrors.divisionByZero(op, arguments, row);
    }
    boolean isUndefined =
        switch (op) {
          case SQRT, LN, LOG10 -> first <= 0;
          case POWER -> first == 0 || Double.isNaN(result);
          default -> false;
        };
    if (isUndefined) {
      throw new ValueException(
          SqlState.INVALID_ARGUMENT,
          ValueErrors.describe(op, arguments, row) + " is undefined. Guard it with CASE.");
    }
    if (Double.isFinite(first) && Double.isFinite(last)) {
      throw ValueErrors.outOfRange(op, arguments, row, type);
    }
  }
}
