package io.winnow.engine.internal.key;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.memory.MemoryReservation;
import org.jspecify.annotations.Nullable;

/** Numbers one column's distinct values from 0, in the order that they arrive. NULL is a value. */
abstract class ValueIndex {
  final DataType type;
  final MemoryReservation memory;
  final LongIndex words;
  private int nullId = -1;

  ValueIndex(DataType type, MemoryReservation memory) {
    this.type = type;
    this.memory = memory;
    this.words = new LongIndex(memory);
  }

  static ValueIndex of(DataType type, MemoryReservation memory) {
    return type.kind() == Kind.TEXT || type.kind() == Kind.BINARY
        ? new BytesIndex(type, memory)
        : new NumberIndex(type, memory);
  }

  abstract void assign(Vector values, int[] ids);

  abstract Vector values(int[] ids, int count);

  final int size() {
    return words.size();
  }

  final int nullId() {
    if (nullId < 0) {
      nullId = words.newId();
    }
    return nullId;
  }

  /**
   * Assigns a batch with NULLs at once: they borrow the first valid row's word, and then get their
   * own id and the word 0. False, with nothing done, if NULL is new and so must be met in its turn.
   */
  final boolean assignAroundNulls(long[] keys, long[] validity, int count, int[] ids) {
    int firstValid = 0;
    while (firstValid < count && !Bits.get(validity, firstValid)) {
      firstValid++;
    }
    int[] nulls = nullRows(validity, count);
    if (firstValid == count || (nullId < 0 && nulls.length > 0)) {
      return false;
    }
    for (int row : nulls) {
      keys[row] = keys[firstValid];
    }
    words.assign(keys, count, ids);
    for (int row : nulls) {
      keys[row] = 0;
      ids[row] = nullId;
    }
    return true;
  }

  private static int[] nullRows(long[] validity, int count) {
    long[] nulls = Bits.allSet(count);
    for (int word = 0; word < nulls.length; word++) {
      nulls[word] &= ~validity[word];
    }
    int[] rows = new int[Bits.count(nulls)];
    Bits.toRows(nulls, rows);
    return rows;
  }

  final long @Nullable [] validityOf(int[] ids, int count) {
    if (nullId < 0) {
      return null;
    }
    long[] validity = Bits.allSet(count);
    for (int row = 0; row < count; row++) {
      if (ids[row] == nullId) {
        Bits.clear(validity, row);
      }
    }
    return validity;
  }
}
