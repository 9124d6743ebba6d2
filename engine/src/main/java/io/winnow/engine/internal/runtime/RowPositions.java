package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.type.DataType;

/**
 * Numbers the rows that one sink is given, so that the numbers of all sinks order as the input
 * does.
 */
public final class RowPositions {
  /** No position is wider. */
  public static final int BITS = 51;

  private static final int ROW_BITS = 29;
  private static final long LAST_BASE = (1L << ROW_BITS) - Block.MAX_ROWS;

  private int lastOrdinal = -1;
  private long rowsSeen;

  /** The position of row 0 of the batch's block; the others follow. */
  public long next(Batch batch, int ordinal) {
    if (ordinal != lastOrdinal) {
      lastOrdinal = ordinal;
      rowsSeen = 0;
    }
    long first = (long) ordinal << ROW_BITS | Math.min(rowsSeen, LAST_BASE);
    rowsSeen += batch.block().rowCount();
    return first;
  }

  public static LongVector of(long first, int[] rows, int count, ArrayPool pool) {
    long[] positions = pool.longs(count);
    for (int i = 0; i < count; i++) {
      positions[i] = first + rows[i];
    }
    return new LongVector(DataType.BIGINT, count, positions, null);
  }
}
