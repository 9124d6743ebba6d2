package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Block;

/** A predicate tree ready to run in one query. Its threads share it. */
public interface BlockFilter {
  Worker newWorker();

  FilterProfile profile();

  /** One thread's state. */
  interface Worker {
    /**
     * Clears, in the bitmap {@code rows}, those that the filter does not pass. Statistics are used
     * when the block is a {@link io.winnow.core.internal.table.TableBlock}.
     *
     * @param rows exactly as many words as the block needs
     * @return how many rows are left
     */
    int apply(Block block, long[] rows);

    /**
     * Those of {@code rows} that the given mark passes, in the block last applied. A leaf that the
     * mark shares with the filter or another mark is not shown a row again.
     */
    long[] mark(int markIndex, Block block, long[] rows);
  }
}
