package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.Vector;
import java.util.List;
import java.util.function.LongFunction;

/** One that needs its groups' values. It is written out as any number of rows for each group. */
public interface CollectingAccumulator extends Accumulator {
  /** Takes up to a block of rows, and may change the array. */
  interface StateConsumer {
    void accept(List<Vector> states, int[] groups, int count);
  }

  void writeOut(StateConsumer consumer);

  /** Whether {@link #finishSorted} can stand in for merging a group's states. */
  default boolean needsOnlyRanks() {
    return false;
  }

  /**
   * Finishes a single group that is too large for memory.
   *
   * @param valueAt gives the one-column state of a rank, from 0 in ascending order, as a vector of
   *     one row
   */
  default void finishSorted(long count, LongFunction<Vector> valueAt) {
    throw new UnsupportedOperationException();
  }
}
