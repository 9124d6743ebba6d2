package io.winnow.engine.internal.function.scalar;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Op;
import java.math.BigDecimal;

/** Casts among the numeric types. */
final class NumberCasts {
  /** Every whole number up to this is a double. */
  private static final long EXACT_DOUBLE_LIMIT = 1L << 53;

  private NumberCasts() {}

  static BlockFunction between(DataType from, DataType to) {
    if (to.kind() == Kind.DOUBLE) {
      return arguments -> new DoubleVector(to, arguments.count(), arguments.doubles(0), null);
    }
    if (to.kind() == Kind.REAL) {
      return NumberCasts::toReal;
    }
    if (!from.kind().isFloating()) {
      return arguments -> exactToExact(arguments, to);
    }
    return to.kind().isInteger()
        ? arguments -> floatToInteger(arguments, to)
        : new FloatToDecimal(to);
  }

  /** The nearest doubles. Do not change the array. */
  static double[] toDoubles(Vector numbers, ArrayPool pool) {
    if (numbers instanceof DoubleVector vector) {
      return vector.values();
    }
    int count = numbers.size();
    double[] results = pool.doubles(count);
    int scale = numbers.type().scale();
    if (numbers instanceof LongVector vector && scale == 0) {
      for (int row = 0; row < count; row++) {
        results[row] = (double) vector.values()[row];
      }
    } else if (numbers instanceof LongVector vector && scale <= Decimals.LONG_DIGITS) {
      double unit = (double) Decimals.powerOfTen(scale);
      for (int row = 0; row < count; row++) {
        long value = vector.values()[row];
        boolean roundsOnce = value > -EXACT_DOUBLE_LIMIT && value < EXACT_DOUBLE_LIMIT;
        results[row] =
            roundsOnce ? (double) value / unit : nearest(BigDecimal.valueOf(value, scale));
      }
    } else {
      for (int row = 0; row < count; row++) {
        results[row] = nearest((BigDecimal) requireNonNull(numbers.get(row)));
      }
    }
    return results;
  }

  /** BigDecimal.doubleValue rounds twice for some values before Java 21. */
  private static double nearest(BigDecimal value) {
    return Double.parseDouble(value.toString());
  }

  private static Vector toReal(Arguments arguments) {
    double[] values = arguments.doubles(0);
    int count = arguments.count();
    double[] results = arguments.newDoubles();
    for (int row = 0; row < count; row++) {
      results[row] = (float) values[row];
      if (Double.isInfinite(results[row]) && !Double.isInfinite(values[row])) {
        throw ValueErrors.outOfRange(arguments.describe(0, row), DataType.REAL);
      }
    }
    return new DoubleVector(DataType.REAL, count, results, null);
  }

  private static Vector exactToExact(Arguments arguments, DataType to) {
    if (arguments.vector(0) instanceof LongVector vector) {
      try {
        return Decimals.fit(
            vector.values(), vector.size(), vector.type().scale(), to, arguments.pool());
      } catch (ArithmeticException overflow) {
        // More bits may do.
      }
    }
    try {
      return WideDecimals.compute(Op.CAST, arguments, to);
    } catch (ArithmeticException overflow) {
      // BigDecimals either hold the values or find the row to blame.
      return arguments.mapToValues(
          to, row -> Decimals.fit(Decimals.exact(arguments.get(0, row)), to));
    }
  }

  private static Vector floatToInteger(Arguments arguments, DataType to) {
    double[] values = arguments.doubles(0);
    double lowest = (double) Decimals.minimum(to);
    return arguments.mapToLongs(
        to,
        row -> {
          double whole = Math.rint(values[row]);
          if (!(whole >= lowest && whole < -lowest)) {
            throw ValueErrors.outOfRange(arguments.describe(0, row), to);
          }
          return (long) whole;
        });
  }
}
