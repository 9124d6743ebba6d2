package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Works out from types and constants whether an expression can throw for some row. */
public final class FailureAnalysis {
  private FailureAnalysis() {}

  public static boolean canFail(Expr expr) {
    return fails(expr, FailureAnalysis::failsByItself);
  }

  /** As {@link #canFail}, leaving out results that are merely too large. */
  public static boolean needsGuard(Expr expr) {
    return fails(expr, call -> refusesOperands(call) && failsByItself(call));
  }

  private static boolean fails(Expr expr, Predicate<Expr.Call> failing) {
    if (Exprs.isCall(expr, Op.TRY)) {
      return false;
    }
    if (expr instanceof Expr.Foreign || (expr instanceof Expr.Call call && failing.test(call))) {
      return true;
    }
    for (Expr operand : expr.operands()) {
      if (fails(operand, failing)) {
        return true;
      }
    }
    return false;
  }

  private static boolean refusesOperands(Expr.Call call) {
    return switch (call.op()) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE, ABS, FLOOR, CEIL, ROUND, TRUNCATE, DATE_TRUNC -> false;
      case DIVIDE, MODULO -> !(Math.abs(constant(call.operands().get(1))) > 0);
      case CAST ->
          call.operands().get(0).type().kind() == Kind.TEXT
              ? !isReadable(call)
              : call.type().kind().isInteger();
      default -> true;
    };
  }

  /** Whether it casts a constant, and one that the type takes. */
  private static boolean isReadable(Expr.Call cast) {
    if (!(cast.operands().get(0) instanceof Expr.Literal literal) || literal.value() == null) {
      return false;
    }
    return !Casts.orNull(cast)
        .apply(ScalarVectors.single(literal.value(), literal.type()))
        .isNull(0);
  }

  private static boolean failsByItself(Expr.Call call) {
    List<Expr> operands = call.operands();
    return switch (call.op()) {
      case CAST -> !isSafeCast(call);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> !isSafeArithmetic(call);
      case NEGATE, ABS ->
          !isFloating(call) && !isSymmetric(call) && !fits(magnitude(operands.get(0)), call.type());
      case FLOOR, CEIL, ROUND, TRUNCATE -> !isSafeRounding(call);
      case POWER, SQRT, EXP, LN, LOG10 -> true;
      case SUBSTRING -> operands.size() > 2 && !(constant(operands.get(2)) >= 0);
      case LIKE, ILIKE, SIMILAR, REGEXP_LIKE, REGEXP_EXTRACT, REGEXP_MATCHES, REGEXP_REPLACE ->
          !hasValidPattern(call);
      // The start of a year can precede the earliest timestamp.
      case DATE_TRUNC -> call.type().kind() != Kind.DATE && call.type().kind() != Kind.TIME;
      default -> false;
    };
  }

  private static boolean isSafeCast(Expr.Call cast) {
    Expr operand = cast.operands().get(0);
    DataType from = operand.type();
    DataType to = cast.type();
    Kind source = from.kind();
    if (from.equals(to) || source == Kind.NULL || to.kind() == Kind.TEXT) {
      return true;
    }
    if (source.isNumeric() || source == Kind.BOOLEAN) {
      if (to.kind() == Kind.DOUBLE || to.kind() == Kind.BOOLEAN) {
        return true;
      }
      return !source.isFloating() && (isWidening(from, to) || fits(magnitude(operand), to));
    }
    if (source == Kind.DATE) {
      return to.kind() == Kind.TIMESTAMP && to.scale() <= 3;
    }
    boolean keepsZone =
        source == to.kind() || (source == Kind.TIMESTAMP && to.kind() != Kind.TIMESTAMP_TZ);
    return source.hasTicks() && keepsZone && to.scale() <= from.scale();
  }

  private static boolean isWidening(DataType from, DataType to) {
    if (from.kind() == Kind.DECIMAL && to.kind() == Kind.DECIMAL) {
      return to.scale() >= from.scale()
          && to.precision() - to.scale() >= from.precision() - from.scale();
    }
    return from.kind().isInteger()
        && to.kind().isInteger()
        && to.kind().compareTo(from.kind()) >= 0;
  }

  private static boolean isSafeArithmetic(Expr.Call call) {
    Expr left = call.operands().get(0);
    Expr right = call.operands().get(1);
    DataType type = call.type();
    if (!left.type().kind().isNumeric() || !right.type().kind().isNumeric()) {
      return false;
    }
    boolean holdsLeft = left.type().equals(type) || isWidening(left.type(), type);
    double divisor = constant(right);
    return switch (call.op()) {
      case DIVIDE ->
          (holdsLeft && (divisor >= 1 || divisor < -1))
              || fits(magnitude(left) / Math.abs(divisor), type);
      case MODULO ->
          Math.abs(divisor) > 0
              && (holdsLeft || (!isFloating(left) && fits(Math.abs(divisor), type)));
      case MULTIPLY ->
          holdsProduct(left.type(), right.type(), type)
              || fits(magnitude(left) * magnitude(right), type);
      default -> fits(magnitude(left) + magnitude(right), type);
    };
  }

  private static boolean holdsProduct(DataType left, DataType right, DataType type) {
    return left.kind() == Kind.DECIMAL
        && right.kind() == Kind.DECIMAL
        && isWidening(
            DataType.decimal(left.precision() + right.precision(), left.scale() + right.scale()),
            type);
  }

  private static boolean isSafeRounding(Expr.Call call) {
    Expr operand = call.operands().get(0);
    if (call.operands().size() > 1 && !(constant(call.operands().get(1)) >= 0)) {
      return false;
    }
    boolean isOwnType = operand.type().equals(call.type()) && call.type().kind() != Kind.DECIMAL;
    return isOwnType || fits(magnitude(operand) + 1, call.type());
  }

  private static boolean isFloating(Expr expr) {
    return expr.type().kind().isFloating();
  }

  private static boolean isSymmetric(Expr.Call call) {
    return call.type().kind() == Kind.DECIMAL
        && isWidening(call.operands().get(0).type(), call.type());
  }

  private static boolean hasValidPattern(Expr.Call call) {
    List<Expr> operands = new ArrayList<>(call.operands());
    operands.set(0, Exprs.text(""));
    Vector[] values = new Vector[operands.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(operands.get(i) instanceof Expr.Literal literal) || literal.value() == null) {
        return false;
      }
      values[i] = ScalarVectors.single(literal.value(), literal.type());
    }
    try {
      PatternFunctions.of(call.op()).apply(new Arguments(1, values));
      return true;
    } catch (ValueException e) {
      return false;
    }
  }

  /** The value of a numeric literal; NaN for anything else. */
  private static double constant(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.value() instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  /** No value of the expression is further from zero. */
  private static double magnitude(Expr expr) {
    if (!expr.type().kind().isNumeric()) {
      return expr.type().kind() == Kind.BOOLEAN ? 1 : Double.POSITIVE_INFINITY;
    }
    if (expr instanceof Expr.Literal) {
      return Math.abs(constant(expr));
    }
    if (Exprs.isCall(expr, Op.CAST)) {
      return Math.min(limit(expr.type()), 2 * magnitude(expr.operands().get(0)));
    }
    return limit(expr.type());
  }

  private static double limit(DataType type) {
    return switch (type.kind()) {
      case REAL -> Float.MAX_VALUE;
      case DOUBLE -> Double.MAX_VALUE;
      case DECIMAL -> Math.pow(10, type.precision() - type.scale());
      default -> -(double) Decimals.minimum(type);
    };
  }

  /** Leaves room for rounding, both the type's and that of this estimate. */
  private static boolean fits(double magnitude, DataType type) {
    double lastDigit = type.kind().isFloating() ? 0 : Math.pow(10, -type.scale());
    return type.kind().isNumeric() && magnitude * (1 + 1e-9) + lastDigit < limit(type);
  }
}
