package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.expr.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of the host's, called row by row, NULLs included. */
public record ForeignCall(RowFunction function, List<Evaluator> operands, DataType type)
    implements Evaluator {
  @Override
  public Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
    Arguments arguments = Arguments.evaluate(operands, block, rows, count, workspace);
    @Nullable Object[] values = new Object[arguments.arity()];
    return arguments.mapToValues(type, row -> function.apply(arguments.boxed(row, values)));
  }
}
