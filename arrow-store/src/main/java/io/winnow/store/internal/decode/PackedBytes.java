package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Text or binary values behind offsets of 32 or 64 bits. */
final class PackedBytes extends SpannedBytes {
  private final ByteBuffer offsets;
  private final long base;
  private @Nullable ByteBuffer data;

  PackedBytes(Slice slice) {
    super(slice);
    offsets = slice.numbers(1, slice.primitive().widthBytes(), slice.from(), slice.count() + 1L);
    base = LittleEndian.get(offsets, slice.primitive(), 0);
  }

  @Override
  public ByteBuffer data() {
    if (data == null) {
      data = slice.bytes(2, base, dataBytes());
    }
    return data;
  }

  private long dataBytes() {
    return LittleEndian.get(offsets, slice.primitive(), size()) - base;
  }

  /** A few rows are read one by one, and the others not at all. */
  @Override
  public Vector gather(int[] rows, int count) {
    long dataBytes = dataBytes();
    boolean fitsHeap = dataBytes <= Place.MAX_ALLOCATION_BYTES;
    if (data != null
        || dataBytes > Integer.MAX_VALUE
        || (fitsHeap && (long) count * SpanSource.BYTES_PER_READ > dataBytes)) {
      return super.gather(rows, count);
    }
    Region values = slice.holding(2, base, dataBytes);
    int[] starts = new int[count];
    int[] ends = new int[count];
    readSpans(rows, count, starts, ends, dataBytes);
    byte[] bytes =
        pack(
            slice,
            starts,
            ends,
            (i, target, at, length) -> values.readInto(base + starts[i], target, at, length));
    return new BytesVector(
        type(), count, bytes, starts, ends, Bits.gather(validity(), rows, count));
  }

  @Override
  public void readSpans(int[] starts, int[] ends) {
    int limit = data().limit();
    int count = size();
    int first = 0;
    if (slice.primitive() == Primitive.INT32) {
      offsets.asIntBuffer().get(0, starts, 0, count).get(1, ends, 0, count);
      first = (int) base;
    } else {
      long highBits = 0;
      for (int i = 0; i < count; i++) {
        long end = offsets.getLong(i * 8 + 8) - base;
        highBits |= end >>> 31;
        ends[i] = (int) end;
      }
      starts[0] = highBits == 0 ? 0 : -1;
      System.arraycopy(ends, 0, starts, 1, count - 1);
    }
    // No branch, one index and one job in each loop, so that the JIT vectorises them.
    for (int i = 0; i < count; i++) {
      starts[i] -= first;
      ends[i] -= first;
    }
    int signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= ends[i] | (ends[i] - starts[i]);
    }
    if ((signs | starts[0] | (limit - ends[count - 1])) < 0) {
      throw disordered();
    }
  }

  @Override
  public void readSpans(int[] rows, int count, int[] starts, int[] ends) {
    readSpans(rows, count, starts, ends, data().limit());
  }

  private void readSpans(int[] rows, int count, int[] starts, int[] ends, long limit) {
    Primitive primitive = slice.primitive();
    for (int i = 0; i < count; i++) {
      long start = LittleEndian.get(offsets, primitive, rows[i]) - base;
      long end = LittleEndian.get(offsets, primitive, rows[i] + 1) - base;
      if (start < 0 || end < start || end > limit) {
        throw disordered();
      }
      starts[i] = (int) start;
      ends[i] = (int) end;
    }
  }

  private WinnowException disordered() {
    return slice.damaged("the offsets of its values are out of order");
  }
}
