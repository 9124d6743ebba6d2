package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The functions of one number's sign and digits. NEGATE and ABS also take an interval. */
record RoundingFunctions(Op op, DataType type) implements BlockFunction {
  /** Further digits change no decimal. */
  private static final int MAX_DIGITS = 100;

  static List<ScalarFunction> entries() {
    Signature number = Signature.typedByCall(ANY);
    Signature withDigits = Signature.typedByCall(ANY, ANY).withOptional(1);
    ScalarFunction.Body body = call -> of((Expr.Call) call);
    return List.of(
        strict(Op.NEGATE, number, FailureAnalysis::ofNegation, body),
        strict(Op.ABS, number, FailureAnalysis::ofNegation, body),
        strict(Op.SIGN, number, Risk.NONE, body),
        strict(Op.FLOOR, number, FailureAnalysis::ofRounding, body),
        strict(Op.CEIL, number, FailureAnalysis::ofRounding, body),
        strict(Op.ROUND, withDigits, FailureAnalysis::ofRounding, body),
        strict(Op.TRUNCATE, withDigits, FailureAnalysis::ofRounding, body),
        strict(Op.ROUND_EVEN, number, Risk.NONE, body));
  }

  private static BlockFunction of(Expr.Call call) {
    DataType operand = call.operands().get(0).type();
    if (operand.kind().isFloating()) {
      BlockFunction onDoubles = arguments -> onDoubles(call.op(), arguments);
      return onDoubles.andThen(NumberCasts.between(DataType.DOUBLE, call.type()));
    }
    if (call.type().kind().isFloating()) {
      DataType roomy = DataType.decimal(MAX_DIGITS, operand.scale());
      return new RoundingFunctions(call.op(), roomy)
          .andThen(NumberCasts.between(roomy, call.type()));
    }
    return new RoundingFunctions(call.op(), call.type());
  }

  @Override
  public Vector apply(Arguments arguments) {
    if (arguments.vector(0) instanceof LongVector vector
        && (arguments.arity() == 1 || arguments.mask(1) == 0)) {
      try {
        return onLongs(vector, digits(arguments, 0), arguments.pool());
      } catch (ArithmeticException overflow) {
        // BigDecimals either hold the values or find the row to blame.
      }
    }
    return arguments.mapToValues(type, row -> onBigDecimal(arguments, row));
  }

  private Vector onLongs(LongVector vector, int digits, ArrayPool pool) {
    boolean keepsDigits = op == Op.NEGATE || op == Op.ABS;
    int scale = keepsDigits ? vector.type().scale() : Math.min(digits, vector.type().scale());
    long unit = Decimals.powerOfTen(vector.type().scale() - scale);
    int count = vector.size();
    long[] results = pool.longs(count);
    for (int row = 0; row < count; row++) {
      long value = vector.values()[row];
      results[row] =
          switch (op) {
            case NEGATE -> Math.negateExact(value);
            case ABS -> Math.absExact(value);
            case SIGN -> Long.signum(value);
            case FLOOR -> Math.floorDiv(value, unit);
            case CEIL -> -Math.floorDiv(Math.negateExact(value), unit);
            case ROUND -> Decimals.divideRounding(value, unit);
            default -> value / unit;
          };
    }
    return Decimals.fit(results, count, scale, type, pool);
  }

  private Object onBigDecimal(Arguments arguments, int row) {
    BigDecimal value = Decimals.exact(arguments.get(0, row));
    int digits = Math.max(-MAX_DIGITS, Math.min(MAX_DIGITS, digits(arguments, row)));
    BigDecimal result =
        switch (op) {
          case NEGATE -> value.negate();
          case ABS -> value.abs();
          case SIGN -> BigDecimal.valueOf(value.signum());
          case FLOOR -> value.setScale(0, RoundingMode.FLOOR);
          case CEIL -> value.setScale(0, RoundingMode.CEILING);
          case ROUND -> value.setScale(digits, RoundingMode.HALF_UP);
          default -> value.setScale(digits, RoundingMode.DOWN);
        };
    Object fitted = Decimals.fitOrNull(result, type);
    if (fitted == null) {
      throw ValueErrors.outOfRange(op, arguments, row, type);
    }
    return fitted;
  }

  private static Vector onDoubles(Op op, Arguments arguments) {
    double[] values = ((DoubleVector) arguments.vector(0)).values();
    int mask = arguments.mask(0);
    int count = arguments.count();
    double[] results = arguments.newDoubles();
    int digits = digits(arguments, 0);
    double unit = Math.pow(10, Math.abs(digits));
    for (int row = 0; row < count; row++) {
      double value = values[row & mask];
      if (arguments.arity() > 1 && arguments.mask(1) != 0) {
        digits = digits(arguments, row);
        unit = Math.pow(10, Math.abs(digits));
      }
      results[row] =
          switch (op) {
            case NEGATE -> -value;
            case ABS -> Math.abs(value);
            case SIGN -> Double.isNaN(value) ? 0 : Math.signum(value) + 0.0;
            case FLOOR -> Math.floor(value);
            case CEIL -> Math.ceil(value);
            case ROUND_EVEN -> Math.rint(value);
            default -> toDigits(value, digits, unit, op == Op.ROUND);
          };
    }
    return new DoubleVector(DataType.DOUBLE, count, results, null);
  }

  private static double toDigits(double value, int digits, double unit, boolean toNearest) {
    double scaled = Math.abs(digits < 0 ? value / unit : value * unit);
    if (!(scaled < 0x1p52)) {
      return value;
    }
    double whole = Math.floor(scaled);
    if (toNearest && scaled - whole >= 0.5) {
      whole++;
    }
    return Math.copySign(whole == 0 ? 0 : digits < 0 ? whole * unit : whole / unit, value);
  }

  private static int digits(Arguments arguments, int row) {
    return arguments.arity() == 1 ? 0 : Math.max(-1000, arguments.intAt(1, row));
  }
}
