package io.winnow.adapter.internal.rel;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.WindowFunction;
import io.winnow.planner.internal.logical.Logical;
import java.util.List;

/**
 * A quantile in the engine's terms, which interpolates only doubles.
 *
 * @param arguments the value and the fraction
 */
record Percentile(WindowFunction function, List<Expr> arguments, DataType type) {
  Logical.OrderKey order(boolean descending) {
    return new Logical.OrderKey(arguments.get(0), descending, false);
  }

  List<Expr> operands() {
    Expr value = arguments.get(0);
    return List.of(
        arguments.get(1),
        isInSeconds()
            ? new Expr.Call(Op.EXTRACT, List.of(Exprs.text("EPOCH"), value), DataType.DOUBLE)
            : Exprs.cast(value, type));
  }

  DataType computedType() {
    return isInSeconds() ? DataType.DOUBLE : type;
  }

  Expr result(Expr computed) {
    return isInSeconds()
        ? new Expr.Call(
            Op.MULTIPLY,
            List.of(new Expr.Literal(Ticks.perSecond(type.scale()), type), computed),
            type)
        : computed;
  }

  private boolean isInSeconds() {
    return function == WindowFunction.PERCENTILE_CONT && type.kind() == Kind.DURATION;
  }
}
