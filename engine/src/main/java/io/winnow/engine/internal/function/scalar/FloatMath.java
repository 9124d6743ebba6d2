package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Arithmetic and functions on REAL and DOUBLE. */
final class FloatMath {
  private static final Signature UNARY = Signature.of(DataType.DOUBLE, DataType.DOUBLE);
  private static final Signature BINARY =
      Signature.of(DataType.DOUBLE, DataType.DOUBLE, DataType.DOUBLE);

  private static final double LN_2 = Math.log(2);

  private FloatMath() {}

  static List<ScalarFunction> entries() {
    return List.of(
        finite(
            Op.POWER,
            BINARY,
            (x, y) -> x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : Math.pow(x, y)),
        finite(Op.SQRT, UNARY, (x, same) -> Math.sqrt(x)),
        finite(Op.EXP, UNARY, (x, same) -> Math.exp(x)),
        finite(Op.LN, UNARY, (x, same) -> Math.log(x)),
        finite(Op.LOG10, UNARY, (x, same) -> Math.log10(x)),
        strict("LOG", BINARY, Risk.OPERANDS, call -> BlockFunction.ofDoubles(FloatMath::logarithm)),
        total("CBRT", UNARY, (x, same) -> Math.cbrt(x)),
        multiple("DEGREES", Math.toDegrees(1)),
        multiple("RADIANS", Math.toRadians(1)),
        total("SIN", UNARY, (x, same) -> Math.sin(x)),
        total("COS", UNARY, (x, same) -> Math.cos(x)),
        total("TAN", UNARY, (x, same) -> Math.tan(x)),
        total("COT", UNARY, (x, same) -> 1 / Math.tan(x)),
        total("ASIN", UNARY, (x, same) -> InverseSine.asin(x)),
        total("ACOS", UNARY, (x, same) -> InverseSine.acos(x)),
        total("ATAN", UNARY, (x, same) -> Math.atan(x)),
        total("ATAN2", BINARY, Math::atan2),
        total("SINH", UNARY, (x, same) -> Math.sinh(x)),
        total("COSH", UNARY, (x, same) -> Math.cosh(x)),
        total("TANH", UNARY, (x, same) -> Math.tanh(x)));
  }

  /** Finite operands give a finite result or an error. */
  private static ScalarFunction finite(Op op, Signature signature, DoubleBinaryOperator function) {
    return strict(
        op,
        signature,
        Risk.OPERANDS,
        call -> checked(op, call.type(), BlockFunction.ofDoubles(function)));
  }

  /** Where it is undefined it gives NaN. */
  private static ScalarFunction total(
      String name, Signature signature, DoubleBinaryOperator function) {
    return strict(name, signature, Risk.NONE, call -> BlockFunction.ofDoubles(function));
  }

  /** It has a loop of its own, since a call for each row would cost more than the product. */
  private static ScalarFunction multiple(String name, double factor) {
    BlockFunction body =
        arguments -> {
          double[] values = arguments.doubles(0);
          double[] results = arguments.newDoubles();
          for (int row = 0, count = arguments.count(); row < count; row++) {
            results[row] = values[row] * factor;
          }
          return arguments.result(results);
        };
    return strict(name, UNARY, Risk.NONE, call -> body);
  }

  /** Exact for whole powers, which a quotient of two logarithms can miss. */
  private static double logarithm(double base, double value) {
    if (base <= 0 || base == 1 || value <= 0) {
      throw new ValueException(
          SqlState.INVALID_ARGUMENT,
          "LOG(" + base + ", " + value + ") is undefined. Guard it with CASE.");
    }
    double quotient = Math.log(value) / (base == 2 ? LN_2 : Math.log(base));
    double whole = Math.rint(quotient);
    return Math.abs(quotient - whole) < 1e-9 && Math.pow(base, whole) == value ? whole : quotient;
  }

  static BlockFunction arithmetic(Op op, DataType type) {
    return checked(op, type, arguments -> combine(op, arguments));
  }

  private static BlockFunction checked(Op op, DataType type, BlockFunction compute) {
    BlockFunction toResultType = NumberCasts.between(DataType.DOUBLE, type);
    return arguments -> {
      DoubleVector computed = (DoubleVector) compute.apply(arguments);
      double[] results = computed.values();
      for (int row = 0, count = computed.size(); row < count; row++) {
        if (!Double.isFinite(results[row])) {
          check(op, arguments, row, results[row], type);
        }
      }
      return toResultType.apply(arguments.with(computed));
    };
  }

  private static Vector combine(Op op, Arguments arguments) {
    double[] left = arguments.doubles(0);
    double[] right = arguments.doubles(1);
    int leftMask = arguments.mask(0);
    int rightMask = arguments.mask(1);
    double[] results = arguments.newDoubles();
    for (int row = 0, count = arguments.count(); row < count; row++) {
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
    return arguments.result(results);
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
