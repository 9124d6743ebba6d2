package io.winnow.engine.internal.memory;

import io.winnow.core.internal.table.Lease;

/**
 * Rows in memory that can be moved to disk. Any thread, of any query, may ask for that at any time.
 */
public interface Spillable extends Lease {
  /** What {@link #spill} would free. */
  long spillableBytes();

  /** Loses no row if it fails. */
  void spill();
}
