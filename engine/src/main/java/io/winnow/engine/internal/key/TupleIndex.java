package io.winnow.engine.internal.key;

import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.Arrays;

/**
 * Numbers distinct tuples of ids from 0, in the order that they arrive. While the ids' bits
 * together span a narrow range they index a plain array, and otherwise they are hashed.
 */
final class TupleIndex {
  private static final int DIRECT_SPAN = 1 << 14;
  private static final int DIRECT_SPAN_PER_TUPLE = 16;
  private static final int MAX_DIRECT_BITS = 28;
  private static final int CACHED_SLOTS = 1 << 15;
  private static final int LEAST_SLOTS = 1 << 10;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long[] NO_SLOTS = {};
  private static final int[] NO_WINDOW = {};

  private final MemoryReservation memory;
  private final int width;

  /** The ids of tuple t start at t times the width. */
  private int[] tuples = {};

  private int size;
  private int expectedSize;

  /** A tuple's number plus one, at its packed ids; empty while hashing. */
  private int[] window = NO_WINDOW;

  private int[] windowBits = {};

  /** A tuple's hash in the high half and its number plus one in the low; empty while direct. */
  private long[] slots = NO_SLOTS;

  private int shift;
  private long[] hashes = {};

  TupleIndex(int width, MemoryReservation memory) {
    this.width = width;
    this.memory = memory;
  }

  int size() {
    return size;
  }

  /** Makes a hash table large enough for this many tuples at once, and not step by step. */
  void expect(int tupleCount) {
    expectedSize = tupleCount;
  }

  /**
   * Writes the number of each of {@code count} tuples.
   *
   * @param ids for each place in a tuple, its id in each row
   * @param limits for each place, a number that all its ids are below
   */
  void assign(int[][] ids, int[] limits, int count, int[] numbers) {
    int[] bits = new int[width];
    int total = 0;
    for (int place = 0; place < width; place++) {
      bits[place] = Integer.SIZE - Integer.numberOfLeadingZeros(limits[place] - 1);
      total += bits[place];
    }
    if (total <= MAX_DIRECT_BITS
        && 1L << total <= DIRECT_SPAN + (long) DIRECT_SPAN_PER_TUPLE * size) {
      if (!Arrays.equals(bits, windowBits)) {
        makeWindow(bits, total);
      }
      assignDirect(ids, count, numbers);
    } else {
      if (slots.length == 0) {
        makeSlots();
      }
      assignHashed(ids, count, numbers);
    }
  }

  private void makeWindow(int[] bits, int total) {
    releaseIndex();
    window = memory.newInts(1L << total);
    windowBits = bits;
    for (int tuple = 0; tuple < size; tuple++) {
      int packed = 0;
      for (int place = 0; place < width; place++) {
        packed = packed << bits[place] | tuples[tuple * width + place];
      }
      window[packed] = tuple + 1;
    }
  }

  private void assignDirect(int[][] ids, int count, int[] numbers) {
    System.arraycopy(ids[0], 0, numbers, 0, count);
    for (int place = 1; place < width; place++) {
      int[] own = ids[place];
      int bits = windowBits[place];
      for (int row = 0; row < count; row++) {
        numbers[row] = numbers[row] << bits | own[row];
      }
    }
    int[] entries = window;
    for (int row = 0; row < count; row++) {
      int entry = entries[numbers[row]];
      if (entry == 0) {
        entry = append(ids, row);
        entries[numbers[row]] = entry;
      }
      numbers[row] = entry - 1;
    }
  }

  /** Returns the new tuple's number plus one. */
  private int append(int[][] ids, int row) {
    if ((size + 1L) * width > tuples.length) {
      tuples = memory.ensure(tuples, (Math.max(size, expectedSize) + 1L) * width);
    }
    for (int place = 0; place < width; place++) {
      tuples[size * width + place] = ids[place][row];
    }
    return ++size;
  }

  private static long hash(long soFar, int id) {
    return (Long.rotateLeft(soFar, 29) + id) * GOLDEN;
  }

  private void makeSlots() {
    releaseIndex();
    allocateSlots(Long.highestOneBit(Math.max(size, expectedSize)) * 4);
    for (int tuple = 0; tuple < size; tuple++) {
      long hash = 0;
      for (int place = 0; place < width; place++) {
        hash = hash(hash, tuples[tuple * width + place]);
      }
      put((hash & ~0xFFFFFFFFL) | (tuple + 1));
    }
  }

  private void allocateSlots(long wanted) {
    slots = memory.newLongs(Math.max(LEAST_SLOTS, wanted));
    shift = Long.numberOfLeadingZeros(slots.length) + 1;
  }

  private void put(long entry) {
    int slot = (int) (entry >>> shift);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = entry;
  }

  /** A slot comes from the hash's high bits, so both tables are walked in order. */
  private void grow() {
    long[] old = slots;
    allocateSlots(2L * old.length);
    for (long entry : old) {
      if (entry != 0) {
        put(entry);
      }
    }
    memory.release(old);
  }

  private void assignHashed(int[][] ids, int count, int[] numbers) {
    if (hashes.length < count) {
      hashes = new long[count];
    }
    long[] rowHashes = hashes;
    Arrays.fill(rowHashes, 0, count, 0);
    for (int[] own : ids) {
      for (int row = 0; row < count; row++) {
        rowHashes[row] = hash(rowHashes[row], own[row]);
      }
    }
    if (slots.length > CACHED_SLOTS && size > 0) {
      fetch(count, numbers);
    }
    for (int row = 0; row < count; row++) {
      numbers[row] = find(rowHashes[row] & ~0xFFFFFFFFL, ids, row);
    }
  }

  /** Loads that no branch waits for overlap their cache misses. Storing them keeps them alive. */
  private void fetch(int count, int[] scratch) {
    for (int row = 0; row < count; row++) {
      scratch[row] = (int) slots[(int) (hashes[row] >>> shift)];
    }
    for (int row = 0; row < count; row++) {
      scratch[row] = tuples[Math.max(0, scratch[row] - 1) * width];
    }
  }

  private int find(long hash, int[][] ids, int row) {
    long[] table = slots;
    int slot = (int) (hash >>> shift);
    for (long entry = table[slot]; entry != 0; entry = table[slot]) {
      if ((entry ^ hash) >>> Integer.SIZE == 0 && holds((int) entry - 1, ids, row)) {
        return (int) entry - 1;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    table[slot] = hash | append(ids, row);
    if (size > table.length / 2) {
      grow();
    }
    return size - 1;
  }

  private boolean holds(int tuple, int[][] ids, int row) {
    int difference = 0;
    for (int place = 0; place < width; place++) {
      difference |= tuples[tuple * width + place] ^ ids[place][row];
    }
    return difference == 0;
  }

  int id(int tuple, int place) {
    return tuples[tuple * width + place];
  }

  /** Frees what only assigning needs. */
  void releaseIndex() {
    memory.release(window);
    memory.release(slots);
    window = NO_WINDOW;
    windowBits = NO_WINDOW;
    slots = NO_SLOTS;
  }
}
