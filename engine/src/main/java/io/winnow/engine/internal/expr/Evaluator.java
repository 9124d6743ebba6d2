package io.winnow.engine.internal.expr;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;

/** Computes one expression, block by block. Immutable, so threads may share it. */
public interface Evaluator {
  /**
   * The values for the first {@code count} of {@code rows}, which ascend; the result has {@code
   * count} rows, and is valid until the workspace is recycled. No other row is evaluated.
   *
   * @throws io.winnow.core.internal.error.ValueException if any of these rows fails
   */
  Vector evaluate(Block block, int[] rows, int count, Workspace workspace);

  /** With a result that may be kept. */
  default Vector evaluate(Block block, int[] rows, int count) {
    return evaluate(block, rows, count, Workspace.allocating());
  }

  /**
   * As {@link #evaluate}, except that few distinct values may come as a {@link DictionaryColumn},
   * whose rows are numbered as the block's.
   */
  default Column evaluateKey(Block block, int[] rows, int count, Workspace workspace) {
    return evaluate(block, rows, count, workspace);
  }

  /**
   * Of a BOOLEAN expression: a new bitmap of those of the rows for which it is TRUE.
   *
   * @param rows a bitmap with just the words that the block needs, and not empty
   */
  default long[] select(Block block, long[] rows, Workspace workspace) {
    int[] listed = workspace.ints(block.rowCount());
    int count = Bits.toRows(rows, listed);
    LongVector truths = (LongVector) evaluate(block, listed, count, workspace);
    long[] values = truths.values();
    long[] passed = new long[rows.length];
    for (int word = 0, i = 0; word < rows.length; word++) {
      long bits = 0;
      for (int end = i + Long.bitCount(rows[word]); i < end; i++) {
        bits |= (truths.isNull(i) ? 0 : values[i]) << listed[i];
      }
      passed[word] = bits;
    }
    return passed;
  }
}
