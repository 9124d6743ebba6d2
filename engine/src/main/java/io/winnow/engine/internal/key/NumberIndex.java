package io.winnow.engine.internal.key;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An index of fixed-width values, with a slow path for wide decimals and nested values. */
final class NumberIndex extends ValueIndex {
  private static final int BOXED_ENTRY_BYTES = 128;

  private final Map<BoxedKey, Integer> idsOfBoxed = new HashMap<>();
  private final Map<Integer, Object> boxedById = new HashMap<>();
  private long unreservedBytes;
  private final ArrayPool arrays = new ArrayPool();
  private long[] wordsById = {};

  /** Comparable, so that keys whose hashes collide are still found quickly. */
  private record BoxedKey(Object value, long word) implements Comparable<BoxedKey> {
    @Override
    public int compareTo(BoxedKey other) {
      return ValueOrder.compare(value, other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof BoxedKey key && word == key.word && compareTo(key) == 0;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(word);
    }
  }

  NumberIndex(DataType type, MemoryReservation memory) {
    super(type, memory);
  }

  @Override
  void assign(Vector values, int[] ids) {
    int count = values.size();
    int nextId = size();
    arrays.recycle();
    long[] keys = KeyEncoding.ofRows(List.of(values), count, arrays);
    if (!KeyEncoding.areExact(values)) {
      for (int row = 0; row < count; row++) {
        ids[row] = idOfBoxed(values.get(row), keys[row]);
      }
      memory.reserve(unreservedBytes);
      unreservedBytes = 0;
    } else if (values.validity() == null) {
      words.assign(keys, count, ids);
    } else if (!assignAroundNulls(keys, requireNonNull(values.validity()), count, ids)) {
      for (int row = 0; row < count; row++) {
        ids[row] = values.isNull(row) ? nullId() : words.idOf(keys[row]);
      }
    }
    if (size() > nextId) {
      wordsById = memory.ensure(wordsById, size());
      for (int row = 0; row < count; row++) {
        wordsById[ids[row]] = keys[row];
      }
    }
  }

  private int idOfBoxed(@Nullable Object value, long word) {
    if (value == null) {
      return nullId();
    }
    if (type.kind() == Kind.DECIMAL
        && ((BigDecimal) value).unscaledValue().bitLength() < Long.SIZE) {
      return words.idOf(word);
    }
    BoxedKey key = new BoxedKey(value, word);
    Integer id = idsOfBoxed.get(key);
    if (id == null) {
      unreservedBytes += BOXED_ENTRY_BYTES + VectorOperations.boxedBytes(value);
      id = words.newId();
      idsOfBoxed.put(key, id);
      boxedById.put(id, value);
    }
    return id;
  }

  @Override
  Vector values(int[] ids, int count) {
    long[] validity = validityOf(ids, count);
    if (type.kind().isFloating()) {
      double[] values = new double[count];
      for (int row = 0; row < count; row++) {
        values[row] = ValueOrder.fromSortKey(wordsById[ids[row]]);
      }
      return new DoubleVector(type, count, values, validity);
    }
    if (boxedById.isEmpty() && !type.kind().isNested() && type.kind() != Kind.OTHER) {
      long[] values = new long[count];
      for (int row = 0; row < count; row++) {
        values[row] = validity == null || Bits.get(validity, row) ? wordsById[ids[row]] : 0;
      }
      return new LongVector(type, count, values, validity);
    }
    VectorBuilder builder = new VectorBuilder(type, count);
    for (int row = 0; row < count; row++) {
      Object boxed = boxedById.get(ids[row]);
      if (boxed != null || (validity != null && !Bits.get(validity, row))) {
        builder.append(boxed);
      } else {
        builder.appendLong(wordsById[ids[row]]);
      }
    }
    return builder.build();
  }
}
