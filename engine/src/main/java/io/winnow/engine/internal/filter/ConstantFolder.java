package io.winnow.engine.internal.filter;

import io.winnow.core.internal.error.ValueException;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.Evaluators;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prepares the expression inside a leaf. */
final class ConstantFolder {
  private ConstantFolder() {}

  /**
   * Replaces constant parts by their values. One that fails stays, to fail only for a row that
   * reaches it. Each call of a non-deterministic function becomes unequal to every other, so that
   * none is merged with another or answered from another's results.
   */
  static Expr fold(Expr expr) {
    if (expr instanceof Expr.ColumnRef || expr instanceof Expr.Literal) {
      return expr;
    }
    List<Expr> operands = new ArrayList<>(expr.operands().size());
    boolean constant = true;
    for (Expr operand : expr.operands()) {
      Expr folded = fold(operand);
      constant &= folded instanceof Expr.Literal;
      operands.add(folded);
    }
    if (expr instanceof Expr.Foreign foreign && !foreign.function().isDeterministic()) {
      return new Expr.Foreign(new SeparateCall(foreign.function()), operands, expr.type());
    }
    Expr rebuilt = expr.withOperands(operands);
    if (rebuilt instanceof Expr.Named call && Exprs.isVolatile(call)) {
      return call.anew();
    }
    try {
      return constant ? new Expr.Literal(Evaluators.constant(rebuilt), expr.type()) : rebuilt;
    } catch (ValueException e) {
      return rebuilt;
    }
  }

  /** A function that equals only itself. */
  private static final class SeparateCall implements RowFunction {
    private final RowFunction function;

    SeparateCall(RowFunction function) {
      this.function = function instanceof SeparateCall call ? call.function : function;
    }

    @Override
    public @Nullable Object apply(@Nullable Object[] arguments) {
      return function.apply(arguments);
    }

    @Override
    public boolean isDeterministic() {
      return false;
    }

    @Override
    public String toSql(List<String> operands) {
      return function.toSql(operands);
    }
  }
}
