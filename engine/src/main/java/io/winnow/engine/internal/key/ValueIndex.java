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
