package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.type.Signs;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Operations on the bitmaps of a block, whose arrays may be longer than the block needs. */
final class Bitmaps {
  static final int[] ALL_ROWS = IntStream.range(0, Block.MAX_ROWS).toArray();

  private Bitmaps() {}

  /** Writes the set positions, ascending, and returns how many there are. */
  static int list(long[] bitmap, int rowCount, int[] rows) {
    int count = 0;
    for (int w = 0, words = Bits.wordsFor(rowCount); w < words; w++) {
      int base = w * Long.SIZE;
      if (bitmap[w] == -1L) {
        System.arraycopy(ALL_ROWS, base, rows, count, Long.SIZE);
        count += Long.SIZE;
        continue;
      }
      for (long word = bitmap[w]; word != 0; word &= word - 1) {
        rows[count++] = base + Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }

  /** The first set row from the given one on, or the row count if there is none. */
  static int next(long[] bitmap, int from, int rowCount) {
    for (int row = from; row < rowCount; row = (row | (Long.SIZE - 1)) + 1) {
      long word = bitmap[row >>> 6] >>> row;
      if (word != 0) {
        return row + Long.numberOfTrailingZeros(word);
      }
    }
    return rowCount;
  }

  /** The last set row, of at least one. */
  static int last(long[] bitmap, int rowCount) {
    int w = Bits.wordsFor(rowCount) - 1;
    while (bitmap[w] == 0) {
      w--;
    }
    return (w + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(bitmap[w]);
  }

  static void clear(long[] bitmap, int rowCount) {
    Arrays.fill(bitmap, 0, Bits.wordsFor(rowCount), 0);
  }

  static void fill(long[] bitmap, int rowCount) {
    Arrays.fill(bitmap, 0, rowCount / Long.SIZE, -1L);
    if (rowCount % Long.SIZE != 0) {
      bitmap[rowCount / Long.SIZE] = (1L << rowCount) - 1;
    }
  }

  /** Writes the rows of the input that are in the mask, or that are not, and counts them. */
  static int keep(long[] input, long[] mask, boolean inverted, int rowCount, long[] result) {
    restrict(input, mask, inverted, rowCount, result);
    int count = 0;
    for (int w = 0, words = Bits.wordsFor(rowCount); w < words; w++) {
      count += Long.bitCount(result[w]);
    }
    return count;
  }

  /** The same without counting, which the JIT can vectorise. */
  static void restrict(long[] input, long[] mask, boolean inverted, int rowCount, long[] result) {
    long flip = inverted ? -1L : 0;
    for (int w = 0, words = Bits.wordsFor(rowCount); w < words; w++) {
      result[w] = input[w] & (mask[w] ^ flip);
    }
  }

  /** Overwrites the bitmap with the listed rows whose flag, 0 or 1, is set. */
  static void fromFlags(long[] flags, int[] rows, int count, int rowCount, long[] bitmap) {
    clear(bitmap, rowCount);
    int i = 0;
    for (; count == rowCount && i <= count - Long.SIZE; i += Long.SIZE) {
      long whole = 0;
      for (int bit = 0; bit < Long.SIZE; bit++) {
        whole |= flags[i + bit] << bit;
      }
      bitmap[i >>> 6] = whole;
    }
    long word = 0;
    int previous = 0;
    for (; i < count; i++) {
      int row = rows[i];
      int w = row >>> 6;
      // The word stays in a register, and is dropped without a branch when the next one starts.
      word = (word & ~((long) (previous - w) >> 63)) | (flags[i] << row);
      bitmap[w] = word;
      previous = w;
    }
  }

  /** Overwrites the result with the input's i-th row for each set bit i of {@code packed}. */
  static void spread(long[] packed, long[] input, int rowCount, long[] result) {
    int i = 0;
    for (int w = 0, words = Bits.wordsFor(rowCount); w < words; w++) {
      if (input[w] == -1L) {
        result[w] =
            i % Long.SIZE == 0
                ? packed[i >>> 6]
                : packed[i >>> 6] >>> i | packed[(i >>> 6) + 1] << -i;
        i += Long.SIZE;
        continue;
      }
      long word = 0;
      for (long rest = input[w]; rest != 0; rest &= rest - 1, i++) {
        word |= rest & -rest & -(packed[i >>> 6] >>> i & 1);
      }
      result[w] = word;
    }
  }

  /** 1 if the value is zero, otherwise 0. The JIT would make a comparison a branch. */
  static long isZero(long value) {
    return (~value & (value - 1)) >>> 63;
  }

  /** 1 if the left is less than the right, otherwise 0. */
  static long isLess(long left, long right) {
    return Signs.whereLess(left, right) & 1;
  }
}
