package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a vector together from parts that were computed for different rows. The rest are NULL. */
final class VectorMerger {
  private record Part(Vector values, int[] positions, int count) {}

  private final DataType type;
  private final int size;
  private final List<Part> parts = new ArrayList<>();

  VectorMerger(DataType type, int size) {
    this.type = type;
    this.size = size;
  }

  /** Row i of the values, or their only row, goes to {@code positions[i]}. Keeps the array. */
  void put(Vector values, int[] positions, int count) {
    parts.add(new Part(values, positions, count));
  }

  Vector build() {
    if (parts.size() == 1 && parts.get(0).count == size) {
      return ScalarVectors.expand(parts.get(0).values, size);
    }
    if (type.kind().isFloating()) {
      return mergeDoubles();
    }
    boolean allLongs =
        !parts.isEmpty() && parts.stream().allMatch(part -> part.values instanceof LongVector);
    return allLongs ? mergeLongs() : mergeAny();
  }

  private Vector mergeLongs() {
    long[] merged = new long[size];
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
    double[] merged = new double[size];
    for (Part part : parts) {
      double[] values = ((DoubleVector) part.values).values();
      int mask = ScalarVectors.mask(part.values);
      for (int i = 0; i < part.count; i++) {
        merged[part.positions[i]] = values[i & mask];
      }
    }
    return new DoubleVector(type, size, merged, validity());
  }

  private Vector mergeAny() {
    VectorBuilder pool = new VectorBuilder(type, 16);
    int[] sources = new int[size];
    if (filledCount() < size) {
      pool.appendNull();
    }
    for (Part part : parts) {
      for (int i = 0; i < part.count; i++) {
        if (i < part.values.size()) {
          pool.appendFrom(part.values, i);
        }
        sources[part.positions[i]] = pool.size() - 1;
      }
    }
    return pool.build().gather(sources, size);
  }

  private int filledCount() {
    return parts.stream().mapToInt(Part::count).sum();
  }

  private long @Nullable [] validity() {
    if (filledCount() == size && parts.stream().allMatch(part -> part.values.validity() == null)) {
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
