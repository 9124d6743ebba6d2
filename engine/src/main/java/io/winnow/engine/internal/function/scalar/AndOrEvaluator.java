package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * AND or OR where no predicate tree runs: among constants, and inside a leaf. An operand sees only
 * the rows that are still undecided, and its failure for a row counts only if no other operand,
 * earlier or later, decides that row.
 *
 * @param deciding the value that settles a row: false for AND, true for OR
 */
public record AndOrEvaluator(boolean deciding, List<Evaluator> operands) implements Evaluator {
  @Override
  public Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
    long decided = deciding ? 1 : 0;
    int[] open = Arrays.copyOf(rows, count);
    int[] positions = Vectors.allRows(count);
    long[] validity = Bits.allSet(count);
    long[] results = workspace.longs(count);
    Arrays.fill(results, 0, count, decided ^ 1);
    Map<Integer, ValueException> failures = new TreeMap<>();
    int left = count;
    for (int i = 0; i < operands.size() && left > 0; i++) {
      LongVector truths =
          evaluateHoldingFailures(operands.get(i), block, open, left, failures, workspace);
      int kept = 0;
      for (int at = 0; at < left; at++) {
        int position = positions[at];
        if (truths.isNull(at)) {
          Bits.clear(validity, position);
        } else if (truths.values()[at] == decided) {
          results[position] = decided;
          Bits.set(validity, position);
          continue;
        }
        open[kept] = open[at];
        positions[kept++] = position;
      }
      left = kept;
    }
    for (Map.Entry<Integer, ValueException> failure : failures.entrySet()) {
      if (Arrays.binarySearch(open, 0, left, failure.getKey()) >= 0) {
        throw failure.getValue();
      }
    }
    return new LongVector(
        DataType.BOOLEAN, count, results, Bits.count(validity) == count ? null : validity);
  }

  /** A row that fails is NULL for now. */
  private static LongVector evaluateHoldingFailures(
      Evaluator operand,
      Block block,
      int[] rows,
      int count,
      Map<Integer, ValueException> failures,
      Workspace workspace) {
    if (count > 1) {
      try {
        return (LongVector) operand.evaluate(block, rows, count, workspace);
      } catch (ValueException someRowFails) {
        // Row by row, below, finds which.
      }
    }
    VectorBuilder truths = new VectorBuilder(DataType.BOOLEAN, count);
    for (int i = 0; i < count; i++) {
      try {
        truths.appendFrom(operand.evaluate(block, new int[] {rows[i]}, 1, workspace), 0);
      } catch (ValueException failure) {
        failures.putIfAbsent(rows[i], failure);
        truths.appendNull();
      }
    }
    return (LongVector) truths.build();
  }
}
