package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CASE whose results are all constants.
 *
 * @param results one for each condition, and then the ELSE
 */
record ConstantChoice(List<Evaluator> conditions, Vector results) implements Evaluator {
  /** Of a CASE's operands; null unless its results are constants. */
  static @Nullable ConstantChoice of(List<Evaluator> operands, DataType type) {
    List<Evaluator> conditions = new ArrayList<>();
    VectorBuilder results = new VectorBuilder(type, operands.size());
    for (int i = 0; i < operands.size(); i++) {
      if (i % 2 == 0 && i < operands.size() - 1) {
        conditions.add(operands.get(i));
      } else if (operands.get(i) instanceof ConstantEvaluator constant) {
        results.appendFrom(constant.value(), 0);
      } else {
        return null;
      }
    }
    return new ConstantChoice(conditions, results.build());
  }

  @Override
  public Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
    return evaluateKey(block, rows, count, workspace).at(rows, count, workspace);
  }

  @Override
  public CodedResults evaluateKey(Block block, int[] rows, int count, Workspace workspace) {
    int[] codes = workspace.ints(block.rowCount());
    Arrays.fill(codes, 0, block.rowCount(), conditions.size());
    long[] open = Bits.of(rows, count, block.rowCount());
    for (int branch = 0; branch < conditions.size() && Bits.count(open) > 0; branch++) {
      long[] taken = conditions.get(branch).select(block, open, workspace);
      Bits.remove(open, taken);
      for (int w = 0; w < taken.length; w++) {
        for (long word = taken[w]; word != 0; word &= word - 1) {
          codes[(w << 6) + Long.numberOfTrailingZeros(word)] = branch;
        }
      }
    }
    return new CodedResults(results, codes, block.rowCount());
  }
}
