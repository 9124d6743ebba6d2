package io.winnow.engine.internal.operator.sort;

/**
 * How many of a sort's ranges can hold one of its first rows. The number falls as rows are dealt,
 * so a range that is needed at the end has missed none. Thread-safe.
 */
final class NeededRanges {
  private final long limit;
  private final long[] rowCounts;

  NeededRanges(int rangeCount, long limit) {
    this.limit = limit;
    this.rowCounts = new long[rangeCount];
  }

  /** Counts more rows in. */
  int after(int[] rangeOfRow, int count) {
    if (limit == Long.MAX_VALUE) {
      return rowCounts.length;
    }
    int[] added = new int[rowCounts.length];
    for (int row = 0; row < count; row++) {
      added[rangeOfRow[row]]++;
    }
    synchronized (this) {
      int needed = 0;
      for (long rows = 0; rows < limit && needed < added.length; needed++) {
        rowCounts[needed] += added[needed];
        rows += rowCounts[needed];
      }
      return needed;
    }
  }
}
