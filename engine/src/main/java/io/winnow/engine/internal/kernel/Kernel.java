package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;

/** Applies one leaf to blocks, on one thread. */
public interface Kernel {
  /**
   * Overwrites {@code passed} with those of the {@code input} rows for which the leaf is TRUE. Both
   * are bitmaps with at least enough words for the block; the input is not empty and not changed.
   *
   * @param inputCount the number of rows in the input
   * @throws io.winnow.core.internal.error.ValueException if the leaf fails for an input row
   */
  void select(Block block, long[] input, int inputCount, long[] passed);
}
