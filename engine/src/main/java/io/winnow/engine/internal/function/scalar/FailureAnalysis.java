package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;

/** Works out from types and constants whether an expression can throw for some row. */
public final class FailureAnalysis {
  private FailureAnalysis() {}

  public static boolean canFail(Expr expr) {
    return reaches(expr, Risk.OVERFLOW);
  }

  /** As {@link #canFail}, leaving out results that are merely too large. */
  public static boolean needsGuard(Expr expr) {
    return reaches(expr, Risk.OPERANDS);
  }

  private static boolean reaches(Expr expr, Risk risk) {
    if (Exprs.isCall(expr, Op.TRY)) {
      return false;
    }
    ScalarFunction entry = ScalarRegistry.of(expr);
    if (expr instanceof Expr.Foreign
        || (entry != null && entry.failures().of(expr).compareTo(risk) >= 0)) {
      return true;
    }
    for (Expr operand : expr.operands()) {
      if (reaches(operand, risk)) {
        return true;
      }
    }
    return false;
  }

  static Risk ofCast(Expr cast) {
    if (isSafeCast(cast)) {
      return Risk.NONE;
    }
    boolean refusesValues =
        cast.operands().get(0).type().kind() == Kind.TEXT
            ? !isReadable(cast)
            : cast.type().kind().isInteger() || cast.type().equals(DataType.UUID);
    return refusesValues ? Risk.OPERANDS : Risk.OVERFLOW;
  }

  static Risk ofArithmetic(Expr expr) {
    Expr.Call call = (Expr.Call) expr;
    boolean mayDivideByZero =
        (call.op() == Op.DIVIDE || call.op() == Op.MODULO)
            && !(Math.abs(constant(call.operands().get(1))) > 0);
    return (mayDivideByZero ? Risk.OPERANDS : Risk.OVERFLOW).unless(isSafeArithmetic(call));
  }

  static Risk ofNegation(Expr call) {
    return Risk.OVERFLOW.unless(
        isFloating(call)
            || isSymmetric(call)
            || fits(magnitude(call.operands().get(0)), call.type()));
  }

  static Risk ofRounding(Expr call) {
    return Risk.OVERFLOW.unless(isSafeRounding(call));
  }

  /** Whether it casts a constant, and one that the type takes. */
  private static boolean isReadable(Expr cast) {
    if (!(cast.operands().get(0) instanceof Expr.Literal literal) || literal.value() == null) {
      return false;
    }
    return !Casts.orNull(cast)
        .apply(ScalarVectors.single(literal.value(), literal.type()))
        .isNull(0);
  }

  private static boolean isSafeCast(Expr cast) {
    Expr operand = cast.operands().get(0);
    DataType from = operand.type();
    DataType to = cast.type();
    Kind source = from.kind();
    if (from.equals(to) || source == Kind.NULL || to.kind() == Kind.TEXT || renamesOnly(from, to)) {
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

  private static boolean renamesOnly(DataType from, DataType to) {
    return from.kind() == to.kind()
        && from.kind().isNested()
        && from.children().stream()
            .map(Field::type)
            .toList()
            .equals(to.children().stream().map(Field::type).toList());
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

  private static boolean isSafeRounding(Expr call) {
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

  private static boolean isSymmetric(Expr call) {
    return call.type().kind() == Kind.DECIMAL
        && isWidening(call.operands().get(0).type(), call.type());
  }

  /** The value of a numeric literal; NaN for anything else. */
  static double constant(Expr expr) {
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
