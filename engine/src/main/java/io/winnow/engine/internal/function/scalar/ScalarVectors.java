package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** Small ways to make vectors. */
final class ScalarVectors {
  private ScalarVectors() {}

  private static final int[] ZEROS = new int[Block.MAX_ROWS];

  static Vector single(@Nullable Object value, DataType type) {
    VectorBuilder builder = new VectorBuilder(type, 1);
    builder.append(value);
    return builder.build();
  }

  /** Repeats a vector of one row; a vector that has {@code count} rows already is kept. */
  static Vector expand(Vector vector, int count, ArrayPool pool) {
    return vector.size() == count
        ? vector
        : vector.gather(count <= ZEROS.length ? ZEROS : new int[count], count, pool);
  }

  /** What to AND a row with, so that a vector of one row serves for every row. */
  static int mask(Vector vector) {
    return vector.size() == 1 ? 0 : -1;
  }
}
