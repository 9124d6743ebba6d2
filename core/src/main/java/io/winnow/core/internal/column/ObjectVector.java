package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** Boxed values: nested types, OTHER, and decimals too wide for a long. */
public record ObjectVector(
    DataType type, int size, @Nullable Object[] values, long @Nullable [] validity)
    implements Vector {
  /** The same values, boxed. */
  public static ObjectVector of(Vector vector) {
    @Nullable Object[] boxed = new Object[vector.size()];
    for (int row = 0; row < boxed.length; row++) {
      boxed[row] = vector.get(row);
    }
    return new ObjectVector(vector.type(), boxed.length, boxed, vector.validity());
  }

  @Override
  public @Nullable Object get(int row) {
    return isNull(row) ? null : values[row];
  }

  @Override
  public ObjectVector gather(int[] rows, int count) {
    @Nullable Object[] gathered = new Object[count];
    for (int i = 0; i < count; i++) {
      gathered[i] = values[rows[i]];
    }
    return new ObjectVector(type, count, gathered, Bits.gather(validity, rows, count));
  }
}
