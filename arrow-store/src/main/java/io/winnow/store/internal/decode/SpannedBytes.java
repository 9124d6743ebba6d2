package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Text or binary values that are read into one buffer, from which vectors are copied. */
abstract class SpannedBytes extends SliceColumn implements PackedBytesColumn {

  SpannedBytes(Slice slice) {
    super(slice);
  }

  @Override
  public final Vector toVector() {
    return toVector(this, slice);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return gather(this, slice, rows, count);
  }

  static BytesVector toVector(PackedBytesColumn column, Place place) {
    int[] starts = new int[column.size()];
    int[] ends = new int[column.size()];
    column.readSpans(starts, ends);
    ByteBuffer data = column.data();
    place.checkAllocation(data.limit());
    byte[] bytes =
        Arrays.copyOfRange(data.array(), data.arrayOffset(), data.arrayOffset() + data.limit());
    return new BytesVector(column.type(), column.size(), bytes, starts, ends, column.validity());
  }

  static BytesVector gather(PackedBytesColumn column, Place place, int[] rows, int count) {
    if (count >= column.size() / 4) {
      return toVector(column, place).gather(rows, count);
    }
    int[] starts = new int[count];
    int[] ends = new int[count];
    column.readSpans(rows, count, starts, ends);
    ByteBuffer data = column.data();
    if (totalBytes(starts, ends) > data.limit()) {
      return toVector(column, place).gather(rows, count);
    }
    byte[] bytes =
        pack(
            place,
            starts,
            ends,
            (i, target, at, length) -> data.get(starts[i], target, at, length));
    return new BytesVector(
        column.type(), count, bytes, starts, ends, Bits.gather(column.validity(), rows, count));
  }

  /** Copies the value with some index. */
  interface Copier {
    void copy(int index, byte[] target, int at, int length);
  }

  /** Copies the values back to back, and moves their spans to where they then lie. */
  static byte[] pack(Place place, int[] starts, int[] ends, Copier copier) {
    long total = totalBytes(starts, ends);
    place.checkAllocation(total);
    byte[] bytes = new byte[(int) total];
    int position = 0;
    for (int i = 0; i < starts.length; i++) {
      int length = ends[i] - starts[i];
      copier.copy(i, bytes, position, length);
      starts[i] = position;
      position += length;
      ends[i] = position;
    }
    return bytes;
  }

  private static long totalBytes(int[] starts, int[] ends) {
    long total = 0;
    for (int i = 0; i < starts.length; i++) {
      total += ends[i] - starts[i];
    }
    return total;
  }
}
