package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.predicates.internal.RowSets;
import java.util.Arrays;

/** Sets of a block's rows as bitmaps. All have the size of the largest block, padded with zeros. */
final class BitmapRowSets implements RowSets<long[]> {
  static final BitmapRowSets INSTANCE = new BitmapRowSets();
  static final int WORDS = Block.MAX_ROWS / Long.SIZE;

  private BitmapRowSets() {}

  /** Copies a bitmap that has only the words that its block needs. */
  static void load(long[] rows, long[] to) {
    System.arraycopy(rows, 0, to, 0, rows.length);
    Arrays.fill(to, rows.length, WORDS, 0);
  }

  /** The reverse of {@link #load}, for the result of a selection. */
  static void store(long[] passed, int passedCount, long[] rows) {
    if (passedCount == 0) {
      Arrays.fill(rows, 0);
    } else {
      System.arraycopy(passed, 0, rows, 0, rows.length);
    }
  }

  @Override
  public long[] create() {
    return new long[WORDS];
  }

  @Override
  public int count(long[] rows) {
    return Bits.count(rows);
  }

  @Override
  public void clear(long[] rows) {
    Arrays.fill(rows, 0);
  }

  @Override
  public void copy(long[] from, long[] to) {
    System.arraycopy(from, 0, to, 0, WORDS);
  }

  @Override
  public void and(long[] left, long[] right, long[] to) {
    for (int w = 0; w < WORDS; w++) {
      to[w] = left[w] & right[w];
    }
  }

  @Override
  public void andNot(long[] left, long[] right, long[] to) {
    for (int w = 0; w < WORDS; w++) {
      to[w] = left[w] & ~right[w];
    }
  }

  @Override
  public void or(long[] left, long[] right, long[] to) {
    for (int w = 0; w < WORDS; w++) {
      to[w] = left[w] | right[w];
    }
  }
}
