package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.StructVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a vector together from parts that were computed for different rows. The rest are NULL. */
public final class VectorMerger {
  private record Part(Vector values, int[] positions, int count) {}

  private final DataType type;
  private final int size;
  private final List<Part> parts = new ArrayList<>();

  private final ArrayPool pool;

  public VectorMerger(DataType type, int size, ArrayPool pool) {
    this.pool = pool;
    this.type = type;
    this.size = size;
  }

  /**
   * Row i of the values, or their only row, goes to {@code positions[i]}. Keeps the array. Parts
   * overlap only if the first fills every row, and then a NULL replaces only a NULL.
   */
  public void put(Vector values, int[] positions, int count) {
    parts.add(new Part(values, positions, count));
  }

  public Vector build() {
    if (parts.size() == 1 && parts.get(0).count == size) {
      return ScalarVectors.expand(parts.get(0).values, size, pool);
    }
    if (type.kind().isFloating()) {
      return mergeDoubles();
    }
    if (!parts.isEmpty() && parts.stream().allMatch(part -> part.values instanceof BytesVector)) {
      return mergeBytes();
    }
    if (!parts.isEmpty()
        && filledCount() <= size
        && parts.stream().allMatch(part -> part.values instanceof StructVector)) {
      return mergeStructs();
    }
    boolean allLongs =
        !parts.isEmpty() && parts.stream().allMatch(part -> part.values instanceof LongVector);
    return allLongs ? mergeLongs() : mergeAny();
  }

  private Vector mergeLongs() {
    long[] merged = pool.longs(size);
    if (filledCount() < size) {
      Arrays.fill(merged, 0, size, 0);
    }
    for (Part part : parts) {
      long[] values = ((LongVector) part.values).values();
      int mask = ScalarVectors.mask(part.values);
      for (int i = 0; i < part.count; i++) {
        merged[part.positions[i]] = values[i & mask];
      }
    }
    return new LongVector(type, size, merged, validity());
  }

  private Vector mergeDoubles() {
    double[] merged = pool.doubles(size);
    for (Part part : parts) {
      double[] values = ((DoubleVector) part.values).values();
      int mask = ScalarVectors.mask(part.values);
      for (int i = 0; i < part.count; i++) {
        merged[part.positions[i]] = values[i & mask];
      }
    }
    return new DoubleVector(type, size, merged, validity());
  }

  /** Only of parts that do not overlap, since a NULL field may stand in a struct that is not. */
  private Vector mergeStructs() {
    List<Vector> fields = new ArrayList<>();
    for (int field = 0; field < type.children().size(); field++) {
      VectorMerger merger = new VectorMerger(type.child(field), size, pool);
      for (Part part : parts) {
        merger.put(((StructVector) part.values).fields().get(field), part.positions, part.count);
      }
      fields.add(merger.build());
    }
    return new StructVector(type, size, fields, validity());
  }

  private Vector mergeAny() {
    VectorBuilder distinct = new VectorBuilder(type, 16);
    int[] sources = pool.ints(size);
    if (filledCount() < size) {
      distinct.appendNull();
      Arrays.fill(sources, 0, size, 0);
    }
    for (Part part : parts) {
      int first = distinct.size();
      int mask = ScalarVectors.mask(part.values);
      for (int i = 0; i < Math.min(part.count, part.values.size()); i++) {
        distinct.appendFrom(part.values, i);
      }
      for (int i = 0; i < part.count; i++) {
        sources[part.positions[i]] = first + (i & mask);
      }
    }
    return distinct.build().gather(sources, size, pool);
  }

  /**
   * Bytes are copied only if the parts lie in different arrays, and then in one piece where the
   * rows lie close.
   */
  @SuppressWarnings("ReferenceEquality") // The arrays themselves must be the same.
  private Vector mergeBytes() {
    int[] starts = pool.ints(size);
    int[] ends = pool.ints(size);
    Arrays.fill(starts, 0, size, 0);
    Arrays.fill(ends, 0, size, 0);
    byte[] data = ((BytesVector) parts.get(0).values).data();
    byte[] first = data;
    boolean copies = parts.stream().anyMatch(part -> ((BytesVector) part.values).data() != first);
    List<Spread> spreads =
        copies
            ? parts.stream().map(part -> Spread.of((BytesVector) part.values)).toList()
            : List.of();
    if (copies) {
      data =
          new byte
              [MemoryReservation.checkedLength(
                  spreads.stream().mapToLong(Spread::copiedBytes).sum())];
    }
    for (int index = 0, used = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      BytesVector values = (BytesVector) part.values;
      if (copies) {
        values = spreads.get(index).copy(values, data, used, pool);
        used += (int) spreads.get(index).copiedBytes();
      }
      int mask = ScalarVectors.mask(values);
      for (int i = 0; i < part.count; i++) {
        starts[part.positions[i]] = values.starts()[i & mask];
        ends[part.positions[i]] = values.ends()[i & mask];
      }
    }
    return new BytesVector(type, size, data, starts, ends, validity());
  }

  /** Where a vector's rows lie in its data, and how many bytes they have. */
  private record Spread(int from, int to, long bytes) {
    static Spread of(BytesVector values) {
      int from = Integer.MAX_VALUE;
      int to = 0;
      long bytes = 0;
      for (int row = 0; row < values.size(); row++) {
        from = Math.min(from, values.starts()[row]);
        to = Math.max(to, values.ends()[row]);
        bytes += values.ends()[row] - values.starts()[row];
      }
      return new Spread(Math.min(from, to), to, bytes);
    }

    private boolean isDense() {
      return to - from <= 3 * bytes;
    }

    long copiedBytes() {
      return isDense() ? to - from : bytes;
    }

    BytesVector copy(BytesVector values, byte[] target, int at, ArrayPool pool) {
      int[] starts = pool.ints(values.size());
      int[] ends = pool.ints(values.size());
      if (isDense()) {
        System.arraycopy(values.data(), from, target, at, to - from);
      }
      for (int row = 0, next = at; row < values.size(); row++) {
        int length = values.ends()[row] - values.starts()[row];
        starts[row] = isDense() ? values.starts()[row] - from + at : next;
        ends[row] = starts[row] + length;
        if (!isDense()) {
          System.arraycopy(values.data(), values.starts()[row], target, next, length);
          next += length;
        }
      }
      return new BytesVector(values.type(), values.size(), target, starts, ends, null);
    }
  }

  private int filledCount() {
    return parts.stream().mapToInt(Part::count).sum();
  }

  private long @Nullable [] validity() {
    if (filledCount() >= size && parts.stream().allMatch(part -> part.values.validity() == null)) {
      return null;
    }
    long[] validity = new long[Bits.wordsFor(size)];
    for (Part part : parts) {
      long[] valid = part.values.validity();
      int mask = ScalarVectors.mask(part.values);
      for (int i = 0; i < part.count; i++) {
        if (valid == null || Bits.get(valid, i & mask)) {
          Bits.set(validity, part.positions[i]);
        }
      }
    }
    return validity;
  }
}
