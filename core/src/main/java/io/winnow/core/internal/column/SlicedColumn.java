package io.winnow.core.internal.column;

/**
 * Fixed-width values as bit planes. A value's key is what {@link LongVector} would hold, or a
 * float's {@link io.winnow.core.internal.type.ValueOrder#sortKey}. The planes hold codes that never
 * fall as keys rise. What they hold under a NULL is arbitrary.
 */
public interface SlicedColumn extends Column {
  BitPlanes planes();

  /** Whether a code is its key less the least. If not, several keys share a code. */
  boolean isExact();

  /** No value has a lower key. */
  long leastKey();

  /** No value has a higher key. */
  long greatestKey();

  /** The code for any key from the least to the greatest. */
  long codeOf(long key);

  /** Writes the keys of the first {@code count} of {@code rows}, from index 0. */
  void readKeys(int[] rows, int count, long[] keys);
}
