package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Block;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The arrays into which one thread reads a block. The next block reuses them, so they stay in the
 * processor's cache and give the garbage collector no work.
 */
public final class BlockArena {
  /** For what must outlive a block, or is shared by threads: every array is new. */
  static final BlockArena NONE = new BlockArena(0);

  private static final int MAX_KEPT_BYTES = 8 << 20;
  private static final int MAX_KEPT_ARRAYS = 512;
  private static final int MAX_KEPT_ROW_ARRAYS = 64;

  /** Sizes are rounded up to one of four steps for each doubling. */
  private static final int STEP_BITS = 2;

  private final int maxKeptBytes;
  private final List<byte[]> arrays = new ArrayList<>();

  /** The arrays before this one are in use. */
  private int used;

  private long keptBytes;

  private final List<int[]> rowArrays = new ArrayList<>();

  private int usedRowArrays;

  public BlockArena() {
    this(MAX_KEPT_BYTES);
  }

  private BlockArena(int maxKeptBytes) {
    this.maxKeptBytes = maxKeptBytes;
  }

  /** An array of at least this size, with arbitrary contents. */
  byte[] take(int sizeBytes) {
    if (sizeBytes >= maxKeptBytes / 2) {
      return new byte[sizeBytes];
    }
    for (int i = used; i < arrays.size(); i++) {
      int length = arrays.get(i).length;
      if (length >= sizeBytes && length / 2 <= sizeBytes) {
        Collections.swap(arrays, i, used);
        return arrays.get(used++);
      }
    }
    int step = Math.max(1, Integer.highestOneBit(sizeBytes) >>> STEP_BITS);
    byte[] array = new byte[(sizeBytes + step - 1) & -step];
    while (keptBytes + array.length > maxKeptBytes && arrays.size() > used) {
      keptBytes -= arrays.remove(arrays.size() - 1).length;
    }
    if (keptBytes + array.length <= maxKeptBytes && arrays.size() < MAX_KEPT_ARRAYS) {
      keptBytes += array.length;
      arrays.add(used++, array);
    }
    return array;
  }

  /** An int for each of some rows, with arbitrary contents. */
  int[] takeInts(int rowCount) {
    if (maxKeptBytes == 0 || rowCount > Block.MAX_ROWS || usedRowArrays == MAX_KEPT_ROW_ARRAYS) {
      return new int[rowCount];
    }
    if (usedRowArrays == rowArrays.size()) {
      rowArrays.add(new int[rowCount]);
    } else if (rowArrays.get(usedRowArrays).length < rowCount) {
      rowArrays.set(usedRowArrays, new int[rowCount]);
    }
    return rowArrays.get(usedRowArrays++);
  }

  /** A little-endian buffer of just so much of an array. */
  static ByteBuffer firstBytes(byte[] array, int sizeBytes) {
    return ByteBuffer.wrap(array, 0, sizeBytes).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Lends the work what it takes, for only as long as it runs. */
  void lend(Runnable work) {
    int before = used;
    try {
      work.run();
    } finally {
      used = before;
    }
  }

  /** Whatever was taken must no longer be used. */
  public void reset() {
    used = 0;
    usedRowArrays = 0;
  }
}
