package io.winnow.core.internal.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bitmaps as arrays of words: row i is bit i mod 64 of word i / 64. Bits past the end are 0. */
public final class Bits {
  private Bits() {}

  public static int wordsFor(int rowCount) {
    return (rowCount + 63) >>> 6;
  }

  public static long[] allSet(int rowCount) {
    long[] words = new long[wordsFor(rowCount)];
    Arrays.fill(words, -1L);
    if ((rowCount & 63) != 0) {
      words[words.length - 1] = (1L << rowCount) - 1;
    }
    return words;
  }

  /** The bitmap of the first {@code count} of some distinct rows, out of {@code rowCount}. */
  public static long[] of(int[] rows, int count, int rowCount) {
    if (count == rowCount) {
      return allSet(rowCount);
    }
    long[] words = new long[wordsFor(rowCount)];
    for (int i = 0; i < count; i++) {
      set(words, rows[i]);
    }
    return words;
  }

  /**
   * Writes, as 0 or 1, the bit of each of the first {@code count} of some ascending rows out of
   * {@code rowCount}.
   */
  public static void toFlags(long[] words, int[] rows, int count, int rowCount, long[] flags) {
    int i = 0;
    for (; count == rowCount && i <= count - Long.SIZE; i += Long.SIZE) {
      long word = words[i >>> 6];
      for (int bit = 0; bit < Long.SIZE; bit++) {
        flags[i + bit] = word >>> bit & 1;
      }
    }
    for (; i < count; i++) {
      flags[i] = words[rows[i] >>> 6] >>> rows[i] & 1;
    }
  }

  /** Clears the bits that are set in the other bitmap. */
  public static void remove(long[] words, long[] removed) {
    for (int w = 0; w < words.length; w++) {
      words[w] &= ~removed[w];
    }
  }

  public static boolean get(long[] words, int row) {
    return (words[row >>> 6] >>> row & 1) != 0;
  }

  public static void set(long[] words, int row) {
    words[row >>> 6] |= 1L << row;
  }

  public static void clear(long[] words, int row) {
    words[row >>> 6] &= ~(1L << row);
  }

  public static int count(long[] words) {
    int count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** Writes the positions of the set bits, ascending, and returns how many there are. */
  public static int toRows(long[] words, int[] rows) {
    int count = 0;
    for (int w = 0; w < words.length; w++) {
      for (long word = words[w]; word != 0; word &= word - 1) {
        rows[count++] = (w << 6) + Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }

  /**
   * Writes the place that each row of a subset has among all the rows of a set, and returns the
   * array.
   */
  public static int[] placesAmong(long[] subset, long[] set, int[] places) {
    for (int w = 0, before = 0, count = 0; w < subset.length; before += Long.bitCount(set[w++])) {
      for (long word = subset[w]; word != 0; word &= word - 1) {
        places[count++] = before + Long.bitCount(set[w] & (word - 1) & ~word);
      }
    }
    return places;
  }

  /** The validity of the given rows, where null stands for "none is NULL". */
  public static long @Nullable [] gather(long @Nullable [] validity, int[] rows, int count) {
    if (validity == null) {
      return null;
    }
    long[] gathered = new long[wordsFor(count)];
    for (int first = 0; first < count; first += Long.SIZE) {
      long word = 0;
      for (int i = Math.min(count, first + Long.SIZE) - 1; i >= first; i--) {
        word = word + word + (validity[rows[i] >>> 6] >>> rows[i] & 1);
      }
      gathered[first >>> 6] = word;
    }
    return gathered;
  }
}
