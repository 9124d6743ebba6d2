package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Op;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The functions that choose one of their operands for each row. */
public final class ConditionalFunctions {
  private ConditionalFunctions() {}

  /** CASE, from its operands (when, then, ..., else). */
  public static Evaluator firstTrue(List<Evaluator> operands, DataType type) {
    return (block, rows, count) -> {
      VectorMerger merger = new VectorMerger(type, count);
      SelectedRows open = SelectedRows.all(rows, count);
      int last = operands.size() - 1;
      for (int i = 0; i < last && !open.isEmpty(); i += 2) {
        SelectedRows.Split split = open.split(open.evaluate(operands.get(i), block), true);
        put(merger, operands.get(i + 1), block, split.taken());
        open = split.rest();
      }
      put(merger, operands.get(last), block, open);
      return merger.build();
    };
  }

  public static Evaluator firstNotNull(List<Evaluator> operands, DataType type) {
    return (block, rows, count) -> {
      VectorMerger merger = new VectorMerger(type, count);
      SelectedRows open = SelectedRows.all(rows, count);
      for (int i = 0; i < operands.size() && !open.isEmpty(); i++) {
        Vector values =
            ConstantEvaluator.evaluateUnexpanded(operands.get(i), block, open.rows(), open.count());
        long[] validity = new Arguments(open.count(), values).validity();
        if (validity == null) {
          merger.put(values, open.positions(), open.count());
          break;
        }
        SelectedRows.Split split = open.split(validity);
        int[] valid = new int[split.taken().count()];
        Bits.toRows(validity, valid);
        merger.put(values.gather(valid, valid.length), split.taken().positions(), valid.length);
        open = split.rest();
      }
      return merger.build();
    };
  }

  /** GREATEST or LEAST, given the comparison by which one operand beats another. */
  public static Evaluator extreme(Op beats, List<Evaluator> operands, DataType type) {
    Comparison comparison = new Comparison(beats);
    return (block, rows, count) -> {
      Vector best = operands.get(0).evaluate(block, rows, count);
      for (Evaluator operand : operands.subList(1, operands.size())) {
        Vector next = operand.evaluate(block, rows, count);
        long[] wins = comparison.apply(new Arguments(count, next, best)).values();
        VectorBuilder winners = new VectorBuilder(type, count);
        for (int row = 0; row < count; row++) {
          boolean replaces = best.isNull(row) || (wins[row] != 0 && !next.isNull(row));
          winners.appendFrom(replaces ? next : best, row);
        }
        best = winners.build();
      }
      return best;
    };
  }

  /** TRY. Halving the rows finds the few that fail in few passes. */
  public static Evaluator orNull(Evaluator operand, DataType type) {
    return (block, rows, count) -> {
      VectorMerger merger = new VectorMerger(type, count);
      putUnlessFailing(merger, operand, block, Arrays.copyOf(rows, count), 0);
      return merger.build();
    };
  }

  private static void putUnlessFailing(
      VectorMerger merger, Evaluator operand, Block block, int[] rows, int firstPosition) {
    try {
      Vector values = operand.evaluate(block, rows, rows.length);
      merger.put(
          values,
          IntStream.range(firstPosition, firstPosition + rows.length).toArray(),
          rows.length);
    } catch (ValueException someRowFails) {
      int half = rows.length / 2;
      if (half > 0) {
        putUnlessFailing(merger, operand, block, Arrays.copyOf(rows, half), firstPosition);
        putUnlessFailing(
            merger,
            operand,
            block,
            Arrays.copyOfRange(rows, half, rows.length),
            firstPosition + half);
      }
    }
  }

  private static void put(
      VectorMerger merger, Evaluator branch, Block block, SelectedRows selection) {
    if (!selection.isEmpty()) {
      merger.put(
          ConstantEvaluator.evaluateUnexpanded(branch, block, selection.rows(), selection.count()),
          selection.positions(),
          selection.count());
    }
  }
}
