package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import java.nio.ByteBuffer;

/** Intervals of months, days and nanoseconds, which no SQL interval holds, as structs. */
final class MonthDayNanos extends FieldedColumn {
  private static final int RECORD_BYTES = 16;
  private static final int NANOS = 2;

  MonthDayNanos(Slice slice) {
    super(slice);
  }

  @Override
  Column readField(int index) {
    ByteBuffer records = slice.records(1, RECORD_BYTES);
    long[] values = new long[size()];
    for (int row = 0; row < values.length; row++) {
      int position = row * RECORD_BYTES + index * Integer.BYTES;
      values[row] = index == NANOS ? records.getLong(position) : records.getInt(position);
    }
    return new LongVector(type().child(index), size(), values, validity());
  }
}
