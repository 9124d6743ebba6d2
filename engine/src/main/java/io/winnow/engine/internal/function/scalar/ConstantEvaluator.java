package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The same value in every row, held as a vector of one row. */
public record ConstantEvaluator(Vector value) implements Evaluator {
  private static final Block NO_COLUMNS = new VectorBlock(1, List.of());

  public static ConstantEvaluator of(@Nullable Object value, DataType type) {
    return new ConstantEvaluator(ScalarVectors.single(value, type));
  }

  /** The one row of an evaluator that reads no column. */
  public static Vector valueOf(Evaluator evaluator) {
    return evaluator.evaluate(NO_COLUMNS, new int[1], 1);
  }

  /** Computes now what reads no column. A failure waits for a row that needs the value. */
  public static Evaluator fold(Evaluator evaluator) {
    try {
      return new ConstantEvaluator(valueOf(evaluator));
    } catch (ValueException failure) {
      return (block, rows, count, workspace) -> {
        throw failure;
      };
    }
  }

  /** As {@link Evaluator#evaluate}, except that a constant gives only one row. */
  static Vector evaluateUnexpanded(
      Evaluator evaluator, Block block, int[] rows, int count, Workspace workspace) {
    return evaluator instanceof ConstantEvaluator constant
        ? constant.value
        : evaluator.evaluate(block, rows, count, workspace);
  }

  @Override
  public Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
    return ScalarVectors.expand(value, count, workspace);
  }
}
