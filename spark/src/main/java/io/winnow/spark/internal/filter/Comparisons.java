package io.winnow.spark.internal.filter;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.spark.internal.column.SparkTypes;

/** Compares an operand with one of Spark's constants. */
final class Comparisons {
  private static final Expr UNKNOWN = new Expr.Literal(null, DataType.BOOLEAN);

  private Comparisons() {}

  static Expr of(Op op, Expr operand, Expr.Literal constant) {
    Kind kind = operand.type().kind();
    Untranslatable.unless(!kind.isNested());
    if (constant.value() == null) {
      return UNKNOWN;
    }
    return kind.hasTicks() && constant.value() instanceof Long micros
        ? ofTicks(op, operand, micros)
        : Exprs.test(op, operand, constant);
  }

  /**
   * Spark sees nanoseconds rounded down, so its constant stands for a whole microsecond of them.
   */
  private static Expr ofTicks(Op op, Expr operand, long micros) {
    Untranslatable.unless(micros < Long.MAX_VALUE);
    DataType type = DataType.ticks(operand.type().kind(), SparkTypes.TICK_SCALE);
    Expr start = new Expr.Literal(micros, type);
    if (operand.type().scale() <= SparkTypes.TICK_SCALE) {
      return Exprs.test(op, operand, start);
    }
    Expr next = new Expr.Literal(micros + 1, type);
    return switch (op) {
      case LESS, GREATER_OR_EQUAL -> Exprs.test(op, operand, start);
      case LESS_OR_EQUAL -> Exprs.test(Op.LESS, operand, next);
      case GREATER -> Exprs.test(Op.GREATER_OR_EQUAL, operand, next);
      case EQUAL ->
          Exprs.test(
              Op.AND,
              Exprs.test(Op.GREATER_OR_EQUAL, operand, start),
              Exprs.test(Op.LESS, operand, next));
      default -> throw new Untranslatable();
    };
  }
}
