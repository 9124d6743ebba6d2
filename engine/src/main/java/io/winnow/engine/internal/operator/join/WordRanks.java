package io.winnow.engine.internal.operator.join;

import io.winnow.engine.internal.memory.MemoryReservation;

/**
 * Numbers words that lie sparsely in a range by their ranks: a bitmap of the range, and the count
 * of the bits before each of its longs. It is a perfect hash, a twentieth of the size of a plain
 * array.
 */
final class WordRanks {
  private final long base;
  private final long[] bits;
  private final int[] before;
  private final int count;

  WordRanks(KeyColumns keys, long base, long span, MemoryReservation memory) {
    this.base = base;
    this.bits = memory.newLongs(span / Long.SIZE + 1);
    this.before = memory.newInts(bits.length);
    long[] words = keys.words();
    for (int row = 0; row < keys.rowCount(); row++) {
      if (keys.canMatch(row)) {
        long offset = words[row] - base;
        bits[(int) (offset >>> 6)] |= 1L << offset;
      }
    }
    int sum = 0;
    for (int i = 0; i < bits.length; i++) {
      before[i] = sum;
      sum += Long.bitCount(bits[i]);
    }
    count = sum;
  }

  int count() {
    return count;
  }

  /** From 1; 0 for a word that it lacks. */
  int rank(long word) {
    long offset = word - base;
    if (offset >>> 6 >= bits.length) {
      return 0;
    }
    int index = (int) (offset >>> 6);
    long upToWord = bits[index] << ~offset;
    return (before[index] + Long.bitCount(upToWord)) & (int) (upToWord >> 63);
  }
}
