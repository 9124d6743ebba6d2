package io.winnow.adapter.internal.function;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.RowFunction;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;

/** A function whose code comes with the call. Whoever makes the call has typed it. */
public final class SuppliedFunction extends EngineFunction {
  private final RowFunction function;

  public SuppliedFunction(String name, RowFunction function) {
    super(
        name,
        ReturnTypes.ARG0,
        OperandTypes.VARIADIC,
        call -> new Expr.Foreign(function, call.operands(), call.type()));
    this.function = function;
  }

  @Override
  public boolean isDeterministic() {
    return function.isDeterministic();
  }
}
