package io.winnow.engine.internal;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.engine.internal.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A running query. It reads ahead of its consumer by a bounded number of blocks. */
public interface Execution extends BlockStream {
  /** What the node, found by identity, has done so far; null if it never started. */
  @Nullable OperatorProfile profile(Plan node);

  /** What the statement has written to disk so far. */
  long spilledBytes();

  /** The share of the scans' blocks that is done, from 0 to 1. Any thread may ask. */
  double progress();
}
