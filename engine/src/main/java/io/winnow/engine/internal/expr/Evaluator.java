package io.winnow.engine.internal.expr;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;

/** Computes one expression, block by block. Immutable, so threads may share it. */
public interface Evaluator {
  /**
   * The values for the first {@code count} of {@code rows}, which ascend; the result has {@code
   * count} rows. No other row is evaluated.
   *
   * @throws io.winnow.core.internal.error.ValueException if any of these rows fails
   */
  Vector evaluate(Block block, int[] rows, int count);
}
