package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vector;
import java.nio.ByteBuffer;

/** One thread's working arrays for encoding, so that it leaves little garbage. */
public final class EncoderScratch {
  final long[] values = new long[Block.MAX_ROWS];
  final int[] codes = new int[Block.MAX_ROWS];
  private final int[] starts = new int[Block.MAX_ROWS];
  private final int[] ends = new int[Block.MAX_ROWS];

  /**
   * The column's values, with no copy where that can be helped. They are valid only as long as it
   * is.
   */
  Vector view(Column column) {
    int size = column.size();
    if (column instanceof PackedBytesColumn packed) {
      packed.readSpans(starts, ends);
      ByteBuffer data = packed.data();
      for (int row = 0; row < size; row++) {
        starts[row] += data.arrayOffset();
        ends[row] += data.arrayOffset();
      }
      return new BytesVector(column.type(), size, data.array(), starts, ends, column.validity());
    }
    if (column instanceof PackedColumn packed && packed.primitive() == Primitive.INT64) {
      packed.data().asLongBuffer().get(values, 0, size);
    } else if (column instanceof PackedColumn packed && packed.primitive() == Primitive.INT32) {
      packed.data().asIntBuffer().get(codes, 0, size);
      for (int row = 0; row < size; row++) {
        values[row] = codes[row];
      }
    } else {
      return column.toVector();
    }
    return new LongVector(column.type(), size, values, column.validity());
  }
}
