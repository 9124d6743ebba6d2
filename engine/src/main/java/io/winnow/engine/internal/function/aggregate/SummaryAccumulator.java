package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import java.util.List;

/**
 * One whose state does not grow with a group's rows. It is written out as one row for each group.
 */
public interface SummaryAccumulator extends Accumulator {
  List<Vector> states(int[] groups, int count, ArrayPool pool);

  /**
   * Adds each source group to its target, one pair after the other, so that a chain of pairs makes
   * running totals.
   */
  void combine(int[] targets, int[] sources, int count);
}
