package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The expressions that choose one of their operands for each row, and compute only that one. */
public final class ConditionalFunctions {
  private ConditionalFunctions() {}

  /**
   * CASE, from its operands (when, then, ..., else). Each condition sees only the rows that earlier
   * ones left.
   */
  public static Evaluator firstTrue(List<Evaluator> operands, DataType type) {
    Evaluator ofConstants = ConstantChoice.of(operands, type);
    if (ofConstants != null) {
      return ofConstants;
    }
    return (block, rows, count, workspace) -> {
      VectorMerger merger = new VectorMerger(type, count, workspace);
      long[] all = Bits.of(rows, count, block.rowCount());
      long[] open = all.clone();
      int last = operands.size() - 1;
      for (int i = 0, left = count; i <= last && left > 0; i += 2) {
        long[] taken = i == last ? open : operands.get(i).select(block, open, workspace);
        int takenCount = Bits.count(taken);
        if (takenCount > 0) {
          int[] takenRows = workspace.ints(count);
          Bits.toRows(taken, takenRows);
          Vector values =
              ConstantEvaluator.evaluateUnexpanded(
                  operands.get(Math.min(i + 1, last)), block, takenRows, takenCount, workspace);
          merger.put(
              values,
              count == block.rowCount()
                  ? takenRows
                  : Bits.placesAmong(taken, all, workspace.ints(count)),
              takenCount);
          Bits.remove(open, taken);
          left -= takenCount;
        }
      }
      return merger.build();
    };
  }

  public static Evaluator firstNotNull(List<Evaluator> operands, DataType type) {
    return (block, rows, count, workspace) -> {
      VectorMerger merger = new VectorMerger(type, count, workspace);
      int[] open = rows;
      int[] positions = count <= Block.MAX_ROWS ? Vectors.blockRows() : Vectors.allRows(count);
      for (int i = 0, left = count; left > 0; i++) {
        Vector values =
            ConstantEvaluator.evaluateUnexpanded(operands.get(i), block, open, left, workspace);
        long[] validity = new Arguments(left, values).validity();
        // Later parts overwrite the NULLs of this one.
        merger.put(values, positions, left);
        if (validity == null || i == operands.size() - 1) {
          break;
        }
        long[] nulls = Bits.allSet(left);
        Bits.remove(nulls, validity);
        int[] places = workspace.ints(left);
        left = Bits.toRows(nulls, places);
        open = pick(open, places, left, workspace.ints(left));
        positions = pick(positions, places, left, places);
      }
      return merger.build();
    };
  }

  private static int[] pick(int[] values, int[] places, int count, int[] picked) {
    for (int i = 0; i < count; i++) {
      picked[i] = values[places[i]];
    }
    return picked;
  }

  /** TRY. Halving the rows finds the few that fail in few passes. */
  public static Evaluator orNull(Evaluator operand, DataType type) {
    return (block, rows, count, workspace) -> {
      VectorMerger merger = new VectorMerger(type, count, workspace);
      putUnlessFailing(merger, operand, block, Arrays.copyOf(rows, count), 0, workspace);
      return merger.build();
    };
  }

  private static void putUnlessFailing(
      VectorMerger merger,
      Evaluator operand,
      Block block,
      int[] rows,
      int firstPosition,
      Workspace workspace) {
    try {
      Vector values = operand.evaluate(block, rows, rows.length, workspace);
      merger.put(
          values,
          IntStream.range(firstPosition, firstPosition + rows.length).toArray(),
          rows.length);
    } catch (ValueException someRowFails) {
      int half = rows.length / 2;
      if (half > 0) {
        putUnlessFailing(
            merger, operand, block, Arrays.copyOf(rows, half), firstPosition, workspace);
        putUnlessFailing(
            merger,
            operand,
            block,
            Arrays.copyOfRange(rows, half, rows.length),
            firstPosition + half,
            workspace);
      }
    }
  }
}
