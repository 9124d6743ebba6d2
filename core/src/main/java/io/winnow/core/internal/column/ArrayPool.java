package io.winnow.core.internal.column;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Arrays that one thread uses again for each block, so that they stay in the processor's cache. An
 * array may be longer than was asked for, and holds whatever its last user left.
 */
public class ArrayPool {
  /** Always allocates, so what is made with it may be kept. Thread-safe. */
  public static final ArrayPool NONE = new ArrayPool(0);

  /**
   * Past this many of a kind the arrays are no longer in any cache, and would only fill the heap.
   */
  private static final int MAX_ARRAYS = 64;

  private static final int SMALL_LENGTH = 256;

  private final Shelf<long[]> longs;
  private final Shelf<double[]> doubles;
  private final Shelf<int[]> ints;

  public ArrayPool() {
    this(MAX_ARRAYS);
  }

  protected ArrayPool(int maxArrays) {
    longs = new Shelf<>(maxArrays);
    doubles = new Shelf<>(maxArrays);
    ints = new Shelf<>(maxArrays);
  }

  public final long[] longs(int length) {
    long[] free = longs.peek();
    return longs.take(
        free != null && free.length >= length ? free : new long[longs.lengthFor(length)]);
  }

  public final double[] doubles(int length) {
    double[] free = doubles.peek();
    return doubles.take(
        free != null && free.length >= length ? free : new double[doubles.lengthFor(length)]);
  }

  public final int[] ints(int length) {
    int[] free = ints.peek();
    return ints.take(
        free != null && free.length >= length ? free : new int[ints.lengthFor(length)]);
  }

  /** Takes every array back. No vector that was made with one may be read again. */
  public void recycle() {
    longs.used = 0;
    doubles.used = 0;
    ints.used = 0;
  }

  private static final class Shelf<A> {
    private final int capacity;
    private final List<A> arrays = new ArrayList<>();
    private int used;

    Shelf(int capacity) {
      this.capacity = capacity;
    }

    @Nullable A peek() {
      return used < arrays.size() ? arrays.get(used) : null;
    }

    int lengthFor(int wanted) {
      return used == capacity || wanted <= SMALL_LENGTH ? wanted : Math.max(wanted, Block.MAX_ROWS);
    }

    A take(A array) {
      if (used < arrays.size()) {
        arrays.set(used++, array);
      } else if (used < capacity) {
        arrays.add(array);
        used++;
      }
      return array;
    }
  }
}
