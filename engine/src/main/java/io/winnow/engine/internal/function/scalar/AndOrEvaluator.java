package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * AND or OR. An operand sees only the rows that are still undecided, and its failure for a row
 * counts only if no other operand, earlier or later, decides that row.
 *
 * @param deciding the value that settles a row: false for AND, true for OR
 */
public record AndOrEvaluator(boolean deciding, List<Evaluator> operands) implements Evaluator {
  @Override
  public Vector evaluate(Block block, int[] rows, int count) {
    SelectedRows open = SelectedRows.all(rows, count);
    long[] sawNull = new long[Bits.wordsFor(count)];
    Map<Integer, ValueException> failures = new HashMap<>();
    for (int i = 0; i < operands.size() && !open.isEmpty(); i++) {
      Vector truths = evaluateHoldingFailures(operands.get(i), block, open, failures);
      if (truths.validity() != null) {
        for (int row = 0; row < open.count(); row++) {
          if (truths.isNull(row)) {
            Bits.set(sawNull, open.positions()[row]);
          }
        }
      }
      open = open.split(truths, deciding).rest();
    }
    long[] results = new long[count];
    Arrays.fill(results, deciding ? 1 : 0);
    long[] validity = null;
    for (int i = 0; i < open.count(); i++) {
      int position = open.positions()[i];
      results[position] ^= 1;
      if (Bits.get(sawNull, position)) {
        ValueException failure = failures.isEmpty() ? null : failures.get(position);
        if (failure != null) {
          throw failure;
        }
        validity = validity == null ? Bits.allSet(count) : validity;
        Bits.clear(validity, position);
      }
    }
    return new LongVector(DataType.BOOLEAN, count, results, validity);
  }

  /** A row that fails is NULL for now. */
  private static Vector evaluateHoldingFailures(
      Evaluator operand, Block block, SelectedRows open, Map<Integer, ValueException> failures) {
    if (open.count() > 1) {
      try {
        return open.evaluate(operand, block);
      } catch (ValueException someRowFails) {
        // Row by row, below, finds which.
      }
    }
    VectorBuilder truths = new VectorBuilder(DataType.BOOLEAN, open.count());
    for (int i = 0; i < open.count(); i++) {
      try {
        truths.appendFrom(operand.evaluate(block, new int[] {open.rows()[i]}, 1), 0);
      } catch (ValueException failure) {
        failures.putIfAbsent(open.positions()[i], failure);
        truths.appendNull();
      }
    }
    return truths.build();
  }
}
