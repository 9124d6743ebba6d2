package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.SlicedColumn;
import java.util.Arrays;

/** Tests a sliced column against ranges of keys. */
record SlicedRanges(KeyRanges keys, KeyMatcher matcher) {
  /** Each range takes a pass over the planes. This many cost as much as unpacking the rows. */
  private static final int MAX_RANGES = 24;

  /** Up to this many rows are quicker read one by one than by a pass over the planes. */
  private static final int FEW_ROWS = 4;

  /** Of wider codes the top bits are tried first, as they leave only a few rows of most blocks. */
  private static final int MAX_WHOLE_PLANES = 16;

  private static final int TOP_PLANES = 12;
  private static final int MAX_TIES_AFTER_TOP = 16;

  /** Does what {@link LeafPredicate#select} says, or returns false if rows had better be read. */
  boolean select(
      SlicedColumn column, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    int from = insertionPoint(keys.highs(), column.leastKey(), 0);
    int to = insertionPoint(keys.lows(), column.greatestKey(), 1);
    int rowCount = column.size();
    if (from >= to) {
      Bitmaps.clear(passed, rowCount);
      return true;
    }
    if (keys.lows()[from] <= column.leastKey() && keys.highs()[from] >= column.greatestKey()) {
      Bitmaps.fill(passed, rowCount);
      return true;
    }
    if (inputCount <= FEW_ROWS * (to - from) || to - from > MAX_RANGES) {
      return false;
    }
    PlaneComparator planes = scratch.planes();
    int planeCount = column.planes().planeCount();
    int dropped = planeCount > MAX_WHOLE_PLANES ? planeCount - TOP_PLANES : 0;
    int ties = compare(column, from, to, dropped, input, planes);
    if (dropped > 0 && ties > MAX_TIES_AFTER_TOP) {
      ties = compare(column, from, to, 0, input, planes);
    }
    System.arraycopy(planes.found, 0, passed, 0, Bits.wordsFor(rowCount));
    if (ties > 0) {
      int[] rows = scratch.rows;
      Bitmaps.list(planes.tied, rowCount, rows);
      column.readKeys(rows, ties, scratch.keys);
      matcher.match(scratch.keys, ties);
      for (int i = 0; i < ties; i++) {
        passed[rows[i] >>> 6] &= ~((scratch.keys[i] ^ 1) << rows[i]);
      }
    }
    return true;
  }

  /**
   * Finds the rows that may pass, and counts the input rows that only share a code with a bound.
   */
  private int compare(
      SlicedColumn column, int from, int to, int dropped, long[] input, PlaneComparator planes) {
    boolean exact = column.isExact() && dropped == 0;
    planes.load(column.planes(), dropped);
    Arrays.fill(planes.found, 0);
    if (!exact) {
      Arrays.fill(planes.tied, 0);
    }
    for (int range = from; range < to; range++) {
      boolean cutsLow = keys.lows()[range] > column.leastKey();
      boolean cutsHigh = keys.highs()[range] < column.greatestKey();
      long low = cutsLow ? column.codeOf(keys.lows()[range]) >>> dropped : 0;
      long high = cutsHigh ? column.codeOf(keys.highs()[range]) >>> dropped : 1L << Integer.SIZE;
      planes.addRange(low, high, planes.found);
      if (!exact && cutsLow) {
        planes.addRange(low, low, planes.tied);
      }
      if (!exact && cutsHigh && !(cutsLow && low == high)) {
        planes.addRange(high, high, planes.tied);
      }
    }
    return exact ? 0 : Bitmaps.keep(input, planes.tied, false, column.size(), planes.tied);
  }

  /** Where the key would go: before an equal one, or else after it. */
  private static int insertionPoint(long[] sorted, long key, int pastEqual) {
    int found = Arrays.binarySearch(sorted, key);
    return found >= 0 ? found + pastEqual : -found - 1;
  }
}
