package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.PackedBytesColumn;
import java.nio.ByteBuffer;

/** Text or binary values that lie back to back, and fill {@link #data()}. */
abstract class AdjacentBytes extends SliceColumn implements PackedBytesColumn {
  AdjacentBytes(Slice slice) {
    super(slice);
  }

  @Override
  public final BytesVector toVector() {
    int[] starts = new int[size()];
    int[] ends = new int[size()];
    readSpans(starts, ends);
    slice.checkAllocation(data().limit());
    byte[] bytes = new byte[data().limit()];
    data().get(0, bytes);
    return new BytesVector(type(), size(), bytes, starts, ends, validity());
  }

  @Override
  public final BytesVector gather(int[] rows, int count) {
    if (isDense(count)) {
      return toVector().gather(rows, count);
    }
    int[] starts = new int[count];
    int[] ends = new int[count];
    readSpans(rows, count, starts, ends);
    ByteBuffer data = data();
    long total = 0;
    for (int i = 0; i < count; i++) {
      total += ends[i] - starts[i];
    }
    if (total > data.limit()) {
      return toVector().gather(rows, count);
    }
    slice.checkAllocation(total);
    byte[] bytes = new byte[(int) total];
    int position = 0;
    for (int i = 0; i < count; i++) {
      int length = ends[i] - starts[i];
      data.get(starts[i], bytes, position, length);
      starts[i] = position;
      position += length;
      ends[i] = position;
    }
    return new BytesVector(
        type(), count, bytes, starts, ends, Bits.gather(validity(), rows, count));
  }
}
