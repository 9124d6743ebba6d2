package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Column;

/** A test of values that is TRUE or FALSE for any that are not NULL. Threads share it. */
interface LeafPredicate {
  /**
   * Sets the bit of each input row that passes and clears that of each one that does not. Other
   * bits are arbitrary.
   *
   * @param operands vectors, or packed or sliced columns, of one size, with no NULL in the input
   *     rows
   */
  void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch);

  double estimatedNanosPerRow();
}
