package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One value of some type for each group, which can be replaced. Each starts as NULL. */
final class ValueSlots {
  private static final int BYTES_OVERHEAD = 24;

  private final DataType type;
  private final MemoryReservation memory;

  /** Marks a value that lies in {@link #words}. */
  private static final Object IN_WORD = new Object();

  /** Null for NULL, and otherwise {@link #IN_WORD}, an array of bytes, or a boxed value. */
  private @Nullable Object[] holders = {};

  /** A long, or a double's bits. */
  private long[] words = {};

  private long heldBytes;
  private long reservedBytes;

  ValueSlots(DataType type, MemoryReservation memory) {
    this.type = type;
    this.memory = memory;
  }

  void ensure(int count) {
    holders = memory.ensure(holders, count);
    words = memory.ensure(words, count);
  }

  void clear(int count) {
    Arrays.fill(holders, 0, count, null);
    heldBytes = 0;
  }

  boolean isNull(int slot) {
    return holders[slot] == null;
  }

  /** Copies the value, so that the vector need not live on. */
  void set(int slot, Vector values, int row) {
    heldBytes -= sizeOf(holders[slot]);
    if (values.isNull(row)) {
      holders[slot] = null;
    } else if (values instanceof LongVector longs) {
      holders[slot] = IN_WORD;
      words[slot] = longs.values()[row];
    } else if (values instanceof DoubleVector doubles) {
      holders[slot] = IN_WORD;
      words[slot] = Double.doubleToRawLongBits(doubles.values()[row]);
    } else if (values instanceof BytesVector text) {
      holders[slot] = Arrays.copyOfRange(text.data(), text.starts()[row], text.ends()[row]);
    } else {
      holders[slot] = values.get(row);
    }
    heldBytes += sizeOf(holders[slot]);
  }

  void copy(int slot, int from) {
    holders[slot] = holders[from];
    words[slot] = words[from];
  }

  /** Reserves what the values have grown by. */
  void account() {
    if (heldBytes > reservedBytes) {
      memory.reserve(heldBytes - reservedBytes);
      reservedBytes = heldBytes;
    }
  }

  private static long sizeOf(@Nullable Object holder) {
    return holder instanceof byte[] bytes
        ? BYTES_OVERHEAD + (long) bytes.length
        : IN_WORD.equals(holder) ? 0 : VectorOperations.boxedBytes(holder);
  }

  /** Compares a vector's value with a slot's. NULL is the greatest. */
  int compare(Vector values, int row, int slot) {
    Object holder = holders[slot];
    if (holder == null || values.isNull(row)) {
      return Boolean.compare(values.isNull(row), holder == null);
    }
    if (values instanceof BytesVector text && holder instanceof byte[] bytes) {
      return Arrays.compareUnsigned(
          text.data(), text.starts()[row], text.ends()[row], bytes, 0, bytes.length);
    }
    if (values instanceof LongVector longs && IN_WORD.equals(holder)) {
      return Long.compare(longs.values()[row], words[slot]);
    }
    return values instanceof DoubleVector doubles
        ? Long.compare(ValueOrder.sortKey(doubles.values()[row]), orderedWord(slot))
        : ValueOrder.compare(values.get(row), boxed(slot));
  }

  int compare(int left, int right) {
    if (holders[left] instanceof byte[] a && holders[right] instanceof byte[] b) {
      return Arrays.compareUnsigned(a, b);
    }
    return IN_WORD.equals(holders[left]) && IN_WORD.equals(holders[right])
        ? Long.compare(orderedWord(left), orderedWord(right))
        : ValueOrder.compare(boxed(left), boxed(right));
  }

  private long orderedWord(int slot) {
    return type.kind().isFloating()
        ? ValueOrder.sortKey(Double.longBitsToDouble(words[slot]))
        : words[slot];
  }

  private @Nullable Object boxed(int slot) {
    return gather(new int[] {slot}, 1).get(0);
  }

  Vector gather(int[] slots, int count) {
    VectorBuilder values = new VectorBuilder(type, count);
    for (int i = 0; i < count; i++) {
      Object holder = holders[slots[i]];
      if (holder instanceof byte[] bytes && type.kind() != Kind.OTHER) {
        values.appendBytes(bytes, 0, bytes.length);
      } else if (!IN_WORD.equals(holder)) {
        values.append(holder);
      } else if (type.kind().isFloating()) {
        values.appendDouble(Double.longBitsToDouble(words[slots[i]]));
      } else {
        values.appendLong(words[slots[i]]);
      }
    }
    return values.build();
  }
}
