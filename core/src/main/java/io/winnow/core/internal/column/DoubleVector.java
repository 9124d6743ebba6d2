package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** REAL and DOUBLE values. */
public record DoubleVector(DataType type, int size, double[] values, long @Nullable [] validity)
    implements Vector {
  @Override
  public @Nullable Object get(int row) {
    return isNull(row) ? null : Double.valueOf(values[row]);
  }

  @Override
  public DoubleVector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public DoubleVector gather(int[] rows, int count, ArrayPool pool) {
    double[] gathered = pool.doubles(count);
    for (int i = 0; i < count; i++) {
      gathered[i] = values[rows[i]];
    }
    return new DoubleVector(type, count, gathered, Bits.gather(validity, rows, count));
  }
}
