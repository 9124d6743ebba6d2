package io.winnow.engine.internal.key;

import io.winnow.engine.internal.memory.MemoryReservation;

/**
 * Numbers distinct longs from 0, in the order that they arrive. It is a plain array while their
 * range is narrow, and a hash table otherwise.
 */
final class LongIndex {
  private static final int DIRECT_SPAN = 1 << 16;
  private static final int DIRECT_SPAN_PER_KEY = 16;
  private static final int SMALL_TABLE_KEYS = 1 << 10;
  private static final int CACHED_SLOTS = 1 << 16;
  private static final long[] NO_SLOTS = {};
  private static final int[] NO_WINDOW = {};

  private final MemoryReservation memory;

  /** The id plus one of key {@code base + i}; empty while hashing. */
  private int[] window = NO_WINDOW;

  private long base;

  /** Pairs of a key and its id plus one; empty while direct. */
  private long[] slots = NO_SLOTS;

  private int shift;
  private int rehashSize;
  private long minimum = Long.MAX_VALUE;
  private long maximum = Long.MIN_VALUE;
  private int size;
  private int expectedSize;

  LongIndex(MemoryReservation memory) {
    this.memory = memory;
  }

  int size() {
    return size;
  }

  /** Makes the table large enough for this many keys at once, and not step by step. */
  void expect(int keys) {
    expectedSize = keys;
  }

  /** Takes the next id for a value that has no long. */
  int newId() {
    return size++;
  }

  void assign(long[] keys, int count, int[] ids) {
    if (window.length == 0 && slots.length == 0 && count > 0) {
      openWindow(keys, count);
    }
    if (slots.length > CACHED_SLOTS) {
      fetchSlots(keys, count, ids);
    }
    int row = 0;
    while (row < count) {
      row =
          slots.length == 0 ? findDirect(keys, row, count, ids) : findHashed(keys, row, count, ids);
      if (row < count) {
        ids[row] = idOf(keys[row]);
        row++;
      }
    }
  }

  /** Spans the first batch at once, if it can, and not by a dozen rebuilds. */
  private void openWindow(long[] keys, int count) {
    long least = keys[0];
    long greatest = keys[0];
    for (int row = 1; row < count; row++) {
      least = Math.min(least, keys[row]);
      greatest = Math.max(greatest, keys[row]);
    }
    long span = greatest - least;
    if (span >= 0
        && span < DIRECT_SPAN + (long) DIRECT_SPAN_PER_KEY * count
        && memory.query().canPin(2 * span * Integer.BYTES)) {
      long spare = span / 16;
      window = memory.newInts(span + 1 + 2 * spare);
      base = least - spare;
    }
  }

  /** Loads that no branch waits for overlap their cache misses. Storing them keeps them alive. */
  private void fetchSlots(long[] keys, int count, int[] scratch) {
    long[] table = slots;
    for (int row = 0; row < count; row++) {
      scratch[row] = (int) table[(int) (KeyEncoding.mix(keys[row]) >>> shift) << 1];
    }
  }

  /** Stops at the first key outside the window. */
  private int findDirect(long[] keys, int from, int count, int[] ids) {
    int[] entries = window;
    long first = base;
    for (int row = from; row < count; row++) {
      long offset = keys[row] - first;
      if (offset < 0 || offset >= entries.length) {
        return row;
      }
      int entry = entries[(int) offset];
      if (entry == 0) {
        entry = admit(keys[row]);
        entries[(int) offset] = entry;
      }
      ids[row] = entry - 1;
    }
    return count;
  }

  /** Stops where the table is full. */
  private int findHashed(long[] keys, int from, int count, int[] ids) {
    long[] table = slots;
    for (int row = from; row < count; row++) {
      long key = keys[row];
      int slot = slotOf(table, key);
      if (table[slot + 1] == 0) {
        if (size >= rehashSize) {
          return row;
        }
        table[slot] = key;
        table[slot + 1] = admit(key);
      }
      ids[row] = (int) table[slot + 1] - 1;
    }
    return count;
  }

  int idOf(long key) {
    long offset = key - base;
    if (offset >= 0 && offset < window.length) {
      if (window[(int) offset] == 0) {
        window[(int) offset] = admit(key);
      }
      return window[(int) offset] - 1;
    }
    if (slots.length > 0) {
      int slot = slotOf(slots, key);
      if (slots[slot + 1] != 0) {
        return (int) slots[slot + 1] - 1;
      }
    }
    int entry = admit(key);
    if (slots.length == 0 || size > rehashSize) {
      rebuild(key);
    }
    put(key, entry);
    return entry - 1;
  }

  private int admit(long key) {
    minimum = Math.min(minimum, key);
    maximum = Math.max(maximum, key);
    return ++size;
  }

  private int slotOf(long[] table, long key) {
    int slot = (int) (KeyEncoding.mix(key) >>> shift) << 1;
    while (table[slot] != key && table[slot + 1] != 0) {
      slot = (slot + 2) & (table.length - 1);
    }
    return slot;
  }

  private void put(long key, int entry) {
    if (slots.length == 0) {
      window[(int) (key - base)] = entry;
    } else {
      int slot = slotOf(slots, key);
      slots[slot] = key;
      slots[slot + 1] = entry;
    }
  }

  private void rebuild(long newKey) {
    int[] oldWindow = window;
    long oldBase = base;
    long[] oldSlots = slots;
    long span = maximum - minimum;
    int keys = Math.max(size, expectedSize);
    if (span >= 0 && span < Math.min(1 << 30, DIRECT_SPAN + (long) DIRECT_SPAN_PER_KEY * size)) {
      // Most of the spare room goes on the side where the range is growing.
      long spare = span / 2 + 16;
      slots = NO_SLOTS;
      window = memory.newInts(span + 1 + spare);
      base = minimum - (newKey == minimum ? spare - spare / 8 : spare / 8);
    } else {
      // A small table is kept sparse, since a collision costs a mispredicted branch.
      int sparseness = keys < SMALL_TABLE_KEYS ? 8 : 2;
      long capacity = Long.highestOneBit(keys) * 2 * sparseness;
      window = NO_WINDOW;
      slots = memory.newLongs(2 * capacity);
      shift = Long.numberOfLeadingZeros(capacity) + 1;
      rehashSize = (int) (capacity / sparseness);
    }
    for (int i = 0; i < oldWindow.length; i++) {
      if (oldWindow[i] != 0) {
        put(oldBase + i, oldWindow[i]);
      }
    }
    for (int slot = 0; slot < oldSlots.length; slot += 2) {
      if (oldSlots[slot + 1] != 0) {
        put(oldSlots[slot], (int) oldSlots[slot + 1]);
      }
    }
    memory.release(oldWindow);
    memory.release(oldSlots);
  }

  /** Frees the table; only {@link #size()} works afterwards. */
  void release() {
    memory.release(window);
    memory.release(slots);
    window = NO_WINDOW;
    slots = NO_SLOTS;
  }
}
