package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.type.DataType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The distinct values of one column of a file, for all of its blocks, so that a query judges or
 * groups each only once. It only grows. Thread-safe.
 */
final class SharedDictionary {
  private static final int MAX_ENTRIES = 1 << 18;
  private static final int MAX_BYTES = 16 << 20;

  /** With fewer rows for each entry, a dictionary saves too little. */
  private static final int LEAST_ROWS_PER_ENTRY = 4;

  /** Values made to collide would otherwise take time in the square of their number. */
  private static final int MAX_PROBES = 128;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final DataType type;
  private final HeapAllowance allowance;
  private int maxEntries;
  private boolean judged;
  private int size;
  private byte[] data = {};
  private int[] starts = {};
  private int[] ends = {};

  /** An entry's hash in the high half and its position plus one in the low; 0 if free. */
  private long[] slots = new long[16];

  private volatile BytesVector entries;
  private long reservedBytes;

  SharedDictionary(DataType type, long rowCount, HeapAllowance allowance) {
    this.type = type;
    this.allowance = allowance;
    this.maxEntries = (int) Math.min(MAX_ENTRIES, rowCount / LEAST_ROWS_PER_ENTRY);
    this.entries = new BytesVector(type, 0, data, starts, ends, null);
  }

  /** The same object until there are more. */
  BytesVector entries() {
    return entries;
  }

  /**
   * Writes each row's position plus one, or 0 for NULL. Returns false if the column has too many
   * values.
   */
  synchronized boolean encode(BytesVector values, int[] codes) {
    if (!judged) {
      judged = true;
      maxEntries = estimateDistinct(values) <= maxEntries ? maxEntries : 0;
    }
    if (maxEntries == 0) {
      return false;
    }
    guessCodes(values, codes);
    boolean fits = true;
    for (int row = 0; row < values.size() && fits; row++) {
      int from = values.starts()[row];
      int to = values.ends()[row];
      if (values.isNull(row)) {
        codes[row] = 0;
      } else if (codes[row] == 0 || !holds(codes[row], values.data(), from, to)) {
        codes[row] = codeOf(values.data(), from, to);
        fits = codes[row] != 0;
      }
    }
    if (size > entries.size()) {
      entries = new BytesVector(type, size, data, starts, ends, null);
    }
    return fits;
  }

  /**
   * Takes the entry of the same hash in a row's first two slots. With no branches, the cache misses
   * overlap.
   */
  private void guessCodes(BytesVector values, int[] codes) {
    for (int row = 0; row < values.size(); row++) {
      codes[row] = hash(values.data(), values.starts()[row], values.ends()[row]);
    }
    int mask = slots.length - 1;
    for (int row = 0; row < values.size(); row++) {
      int hash = codes[row];
      codes[row] = codeIfOf(slots[hash & mask], hash) | codeIfOf(slots[(hash + 1) & mask], hash);
      codes[row] = Math.min(codes[row], size);
    }
  }

  private static int codeIfOf(long slot, int hash) {
    int difference = (int) (slot >>> Integer.SIZE) ^ hash;
    return (int) slot & ~((difference | -difference) >> 31);
  }

  private boolean holds(int code, byte[] bytes, int from, int to) {
    int start = starts[code - 1];
    int length = to - from;
    if (ends[code - 1] - start != length) {
      return false;
    }
    long difference = 0;
    if (length < Long.BYTES) {
      for (int i = 0; i < length; i++) {
        difference |= data[start + i] ^ bytes[from + i];
      }
    } else {
      for (int i = 0; i < length; i += Long.BYTES) {
        int at = Math.min(i, length - Long.BYTES);
        difference |= (long) LONGS.get(data, start + at) ^ (long) LONGS.get(bytes, from + at);
      }
    }
    return difference == 0;
  }

  /** Among n draws from d values, about n² / 2d repeat an earlier one, while that is few. */
  private static double estimateDistinct(BytesVector values) {
    int[] hashes = new int[values.size()];
    int count = 0;
    for (int row = 0; row < values.size(); row++) {
      if (!values.isNull(row)) {
        hashes[count++] = hash(values.data(), values.starts()[row], values.ends()[row]);
      }
    }
    Arrays.sort(hashes, 0, count);
    int repeats = 0;
    for (int i = 1; i < count; i++) {
      repeats += hashes[i] == hashes[i - 1] ? 1 : 0;
    }
    return 2 * repeats >= count ? count - repeats : (double) count * count / (2.0 * repeats);
  }

  /** The value's position plus one, after adding it if it is new; 0 if there is no room. */
  private int codeOf(byte[] bytes, int from, int to) {
    int hash = hash(bytes, from, to);
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      int slot = (hash + probe) & (slots.length - 1);
      int code = (int) slots[slot];
      if (code == 0) {
        return add(bytes, from, to, slot, hash);
      }
      if ((int) (slots[slot] >>> Integer.SIZE) == hash && holds(code, bytes, from, to)) {
        return code;
      }
    }
    return 0;
  }

  private int add(byte[] bytes, int from, int to, int slot, int hash) {
    int start = size == 0 ? 0 : ends[size - 1];
    if (size == maxEntries || to - from > MAX_BYTES - start) {
      return 0;
    }
    int end = start + to - from;
    if (end > data.length || size == ends.length || 2 * size >= slots.length) {
      int dataLength = end > data.length ? Math.min(MAX_BYTES, end + end / 2) : data.length;
      int capacity = size == ends.length ? size + size / 2 + 8 : ends.length;
      int slotCount = 2 * size >= slots.length ? 2 * slots.length : slots.length;
      long sizeBytes =
          Slabs.heapBytes(dataLength, Byte.BYTES)
              + 2 * Slabs.heapBytes(capacity, Integer.BYTES)
              + Slabs.heapBytes(slotCount, Long.BYTES);
      allowance.reserve(sizeBytes - reservedBytes);
      reservedBytes = sizeBytes;
      data = dataLength > data.length ? Arrays.copyOf(data, dataLength) : data;
      starts = capacity > starts.length ? Arrays.copyOf(starts, capacity) : starts;
      ends = capacity > ends.length ? Arrays.copyOf(ends, capacity) : ends;
    }
    System.arraycopy(bytes, from, data, start, to - from);
    starts[size] = start;
    ends[size++] = end;
    slots[slot] = (long) hash << Integer.SIZE | size;
    if (2 * size > slots.length) {
      growSlots();
    }
    return size;
  }

  private void growSlots() {
    long[] grown = new long[2 * slots.length];
    for (long entry : slots) {
      int slot = (int) (entry >>> Integer.SIZE) & (grown.length - 1);
      while (entry != 0 && grown[slot] != 0) {
        slot = (slot + 1) & (grown.length - 1);
      }
      grown[slot] |= entry;
    }
    slots = grown;
  }

  private static int hash(byte[] bytes, int from, int to) {
    long hash = (long) to - from;
    if (to - from < Long.BYTES) {
      for (int at = from; at < to; at++) {
        hash = hash << Byte.SIZE | (bytes[at] & 0xFF);
      }
    } else {
      for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
        hash = Long.rotateLeft((hash ^ (long) LONGS.get(bytes, at)) * GOLDEN, 29);
      }
      hash ^= (long) LONGS.get(bytes, to - Long.BYTES);
    }
    hash *= GOLDEN;
    return (int) (((hash ^ (hash >>> Integer.SIZE)) * GOLDEN) >>> Integer.SIZE);
  }
}
