package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * One column of a block, in whatever form it has. Any column can be gathered into a {@link Vector};
 * kernels also read vectors, {@link PackedColumn}, {@link PackedBytesColumn}, {@link SlicedColumn}
 * and {@link DictionaryColumn} directly.
 */
public interface Column {
  DataType type();

  int size();

  /** A bit for each row, set where it is not NULL; null if no row is NULL. Do not change it. */
  long @Nullable [] validity();

  /** The values at the first {@code count} of {@code rows}, which may repeat, in any order. */
  Vector gather(int[] rows, int count);

  Vector toVector();

  /** As {@link #gather(int[], int)}, but the result may lie in the pool's arrays. */
  default Vector gather(int[] rows, int count, ArrayPool pool) {
    return gather(rows, count);
  }

  /** As {@link #toVector()}, but the result may lie in the pool's arrays. */
  default Vector toVector(ArrayPool pool) {
    return toVector();
  }
}
