package io.winnow.engine.internal.key;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;

/** An index of strings. A short one is its own word; a long one is found by its hash. */
final class BytesIndex extends ValueIndex {
  private byte[] data = {};

  /** Value i spans {@code offsets[i]} up to {@code offsets[i + 1]}. */
  private int[] offsets = new int[1];

  private int storedCount;
  private long[] keys = {};

  BytesIndex(DataType type, MemoryReservation memory) {
    super(type, memory);
  }

  @Override
  void assign(Vector values, int[] ids) {
    BytesVector strings = (BytesVector) values;
    int count = strings.size();
    byte[] source = strings.data();
    int[] starts = strings.starts();
    int[] ends = strings.ends();
    if (keys.length < count) {
      keys = new long[count];
    }
    long anyLong = 0;
    for (int row = 0; row < count; row++) {
      keys[row] = KeyEncoding.ofBytes(source, starts[row], ends[row]);
      anyLong |= keys[row];
    }
    long[] validity = strings.validity();
    if (validity == null) {
      words.assign(keys, count, ids);
    }
    if (validity == null || assignAroundNulls(keys, validity, count, ids)) {
      for (int row = 0; storedCount < size(); row++) {
        storeIfNew(ids[row], source, starts[row], ends[row]);
      }
      // In a loop of its own, so that the cache misses of many rows overlap.
      for (int row = 0; anyLong < 0 && row < count; row++) {
        if (keys[row] < 0 && !holds(ids[row], source, starts[row], ends[row])) {
          ids[row] = idOf(keys[row], source, starts[row], ends[row]);
        }
      }
      return;
    }
    for (int row = 0; row < count; row++) {
      if (strings.isNull(row)) {
        ids[row] = nullId();
        storeIfNew(ids[row], source, 0, 0);
      } else {
        ids[row] = idOf(keys[row], source, starts[row], ends[row]);
      }
    }
  }

  private int idOf(long word, byte[] source, int from, int to) {
    // When another string has taken this hash, the next negative word is tried.
    for (long key = word; ; key = (key + 1) | Long.MIN_VALUE) {
      int id = words.idOf(key);
      if (storeIfNew(id, source, from, to) || key >= 0 || holds(id, source, from, to)) {
        return id;
      }
    }
  }

  private boolean holds(int id, byte[] source, int from, int to) {
    return offsets[id + 1] - offsets[id] == to - from
        && KeyEncoding.areSameLongBytes(data, offsets[id], source, from, to - from);
  }

  private boolean storeIfNew(int id, byte[] source, int from, int to) {
    if (id < storedCount) {
      return false;
    }
    int start = offsets[id];
    data = memory.ensure(data, (long) start + to - from);
    offsets = memory.ensure(offsets, id + 2L);
    System.arraycopy(source, from, data, start, to - from);
    offsets[id + 1] = start + to - from;
    storedCount++;
    return true;
  }

  @Override
  Vector values(int[] ids, int count) {
    int[] starts = new int[count];
    int[] ends = new int[count];
    for (int row = 0; row < count; row++) {
      starts[row] = offsets[ids[row]];
      ends[row] = offsets[ids[row] + 1];
    }
    return new BytesVector(type, count, data, starts, ends, validityOf(ids, count));
  }
}
