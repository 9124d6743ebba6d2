package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;

/** Booleans, a bit each. */
final class BooleanColumn extends SliceColumn {
  BooleanColumn(Slice slice) {
    super(slice);
  }

  @Override
  public Vector toVector() {
    long[] bits = slice.bits(1);
    long[] values = new long[size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = bits[row >>> 6] >>> row & 1;
    }
    return new LongVector(type(), size(), values, validity());
  }

  @Override
  public Vector gather(int[] rows, int count) {
    long[] bits = slice.bits(1);
    long[] values = new long[count];
    for (int i = 0; i < count; i++) {
      values[i] = bits[rows[i] >>> 6] >>> rows[i] & 1;
    }
    return new LongVector(type(), count, values, Bits.gather(validity(), rows, count));
  }
}
