package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** Small ways to make vectors. */
final class ScalarVectors {
  private ScalarVectors() {}

  static LongVector of(DataType type, long[] values) {
    return new LongVector(type, values.length, values, null);
  }

  static Vector single(@Nullable Object value, DataType type) {
    VectorBuilder builder = new VectorBuilder(type, 1);
    builder.append(value);
    return builder.build();
  }

  /** Repeats a vector of one row; a vector that has {@code count} rows already is kept. */
  static Vector expand(Vector vector, int count) {
    return vector.size() == count ? vector : vector.gather(new int[count], count);
  }

  /** What to AND a row with, so that a vector of one row serves for every row. */
  static int mask(Vector vector) {
    return vector.size() == 1 ? 0 : -1;
  }
}
