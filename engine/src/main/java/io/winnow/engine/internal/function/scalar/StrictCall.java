package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import java.util.List;

/** A call that is NULL wherever an operand is. */
public record StrictCall(BlockFunction function, List<Evaluator> operands, DataType type)
    implements Evaluator {
  @Override
  public Vector evaluate(Block block, int[] rows, int count) {
    return function.applyToValid(Arguments.evaluate(operands, block, rows, count), type);
  }
}
