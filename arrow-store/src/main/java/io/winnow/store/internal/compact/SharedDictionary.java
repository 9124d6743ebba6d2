package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.type.DataType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
  private int maxEntries;
  private boolean judged;
  private int size;
  private byte[] data = {};
  private int[] starts = {};
  private int[] ends = {};

  /** An entry's hash in the high half and its position plus one in the low; 0 if free. */
  private long[] slots = new long[16];

  private volatile BytesVector entries;
  private volatile long sizeBytes;

  SharedDictionary(DataType type, long rowCount) {
    this.type = type;
    this.maxEntries = (int) Math.min(MAX_ENTRIES, rowCount / LEAST_ROWS_PER_ENTRY);
    this.entries = new BytesVector(type, 0, data, starts, ends, null);
  }

  /** The same object until there are more. */
  BytesVector entries() {
    return entries;
  }

  long sizeBytes() {
    return sizeBytes;
  }

  /** Null if the column has too many values for a dictionary. */
  synchronized @Nullable CodedBytes encode(BytesVector values) {
    if (!judged) {
      judged = true;
      maxEntries = estimateDistinct(values) <= maxEntries ? maxEntries : 0;
    }
    int[] codes = new int[values.size()];
    boolean fits = true;
    for (int row = 0; row < codes.length && fits; row++) {
      if (!values.isNull(row)) {
        codes[row] = codeOf(values.data(), values.starts()[row], values.ends()[row]);
        fits = codes[row] != 0;
      }
    }
    if (size > entries.size()) {
      entries = new BytesVector(type, size, data, starts, ends, null);
      sizeBytes =
          HeapSizes.ofArray(data.length, Byte.BYTES)
              + 2 * HeapSizes.ofArray(starts.length, Integer.BYTES)
              + HeapSizes.ofArray(slots.length, Long.BYTES);
    }
    if (!fits) {
      return null;
    }
    BitPlanes planes = new BitPlanes(codes, codes.length, BitPlanes.planesFor(size));
    return new CodedBytes(this, size, planes, values.validity());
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
      if ((int) (slots[slot] >>> Integer.SIZE) == hash
          && Arrays.equals(data, starts[code - 1], ends[code - 1], bytes, from, to)) {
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
    if (end > data.length) {
      data = Arrays.copyOf(data, Math.min(MAX_BYTES, end + end / 2));
    }
    if (size == ends.length) {
      starts = Arrays.copyOf(starts, size + size / 2 + 8);
      ends = Arrays.copyOf(ends, starts.length);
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
