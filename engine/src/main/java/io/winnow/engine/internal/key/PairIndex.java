package io.winnow.engine.internal.key;

import io.winnow.engine.internal.memory.MemoryReservation;

/** Numbers distinct pairs of ids from 0, in the order that they arrive. */
final class PairIndex {
  private final MemoryReservation memory;
  private LongIndex index;
  private Packing packing = new Packing(false, 0);
  private long[] pairsById = {};
  private long[] pairs = {};
  private int expectedSize;

  /**
   * A pair as one long. The side with fewer ids takes the low bits, and no more than it needs, so
   * that pairs stay dense and the other side can grow without repacking.
   */
  private record Packing(boolean leftIsLow, int lowBits) {
    static Packing of(int leftSize, int rightSize) {
      int bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.min(leftSize, rightSize) - 1);
      return new Packing(leftSize < rightSize, bits);
    }

    boolean holds(int leftSize, int rightSize) {
      return (leftIsLow ? leftSize : rightSize) <= 1L << lowBits;
    }

    long pack(int left, int right) {
      return leftIsLow ? (long) right << lowBits | left : (long) left << lowBits | right;
    }

    int left(long pair) {
      return leftIsLow ? low(pair) : (int) (pair >>> lowBits);
    }

    int right(long pair) {
      return leftIsLow ? (int) (pair >>> lowBits) : low(pair);
    }

    private int low(long pair) {
      return (int) (pair & ((1L << lowBits) - 1));
    }
  }

  PairIndex(MemoryReservation memory) {
    this.memory = memory;
    this.index = new LongIndex(memory);
  }

  int size() {
    return index.size();
  }

  void expect(int pairCount) {
    expectedSize = pairCount;
    index.expect(pairCount);
  }

  /** Replaces each left id by its pair's. Each side's ids are below its size. */
  void assign(int[] leftIds, int leftSize, int[] rightIds, int rightSize, int count) {
    if (!packing.holds(leftSize, rightSize)) {
      repack(Packing.of(leftSize, rightSize));
    }
    if (pairs.length < count) {
      pairs = new long[count];
    }
    Packing current = packing;
    for (int row = 0; row < count; row++) {
      pairs[row] = current.pack(leftIds[row], rightIds[row]);
    }
    int nextId = size();
    index.assign(pairs, count, leftIds);
    pairsById = memory.ensure(pairsById, size());
    for (int row = 0; nextId < size(); row++) {
      pairsById[nextId] = pairs[row];
      nextId += leftIds[row] == nextId ? 1 : 0;
    }
  }

  /** Replaces each pair's id by its left id, and writes its right one. */
  void split(int[] ids, int count, int[] rightIds) {
    Packing current = packing;
    for (int row = 0; row < count; row++) {
      long pair = pairsById[ids[row]];
      ids[row] = current.left(pair);
      rightIds[row] = current.right(pair);
    }
  }

  void releaseIndex() {
    index.release();
  }

  private void repack(Packing wider) {
    int size = size();
    index.release();
    index = new LongIndex(memory);
    index.expect(Math.max(size, expectedSize));
    for (int id = 0; id < size; id++) {
      pairsById[id] = wider.pack(packing.left(pairsById[id]), packing.right(pairsById[id]));
      index.idOf(pairsById[id]);
    }
    packing = wider;
  }
}
