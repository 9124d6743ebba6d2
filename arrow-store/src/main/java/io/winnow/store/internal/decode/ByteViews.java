package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * String and binary views: four ints a row. The first is the length; the others hold a short value,
 * or a long one's first bytes, data buffer and offset.
 */
final class ByteViews extends SliceColumn {
  private static final int VIEW_BYTES = 16;
  private static final int VIEW_INTS = 4;
  private static final int BUFFER = 2;
  private static final int OFFSET = 3;
  private static final int MAX_INLINE_BYTES = 12;
  private static final int FIRST_DATA_BUFFER = 2;

  /** Copying this many unwanted bytes costs about as much as one more copy. */
  private static final int GAP_BYTES = 64;

  ByteViews(Slice slice) {
    super(slice);
  }

  @Override
  public Vector toVector() {
    return read(slice.records(1, VIEW_BYTES), size(), validity());
  }

  @Override
  public Vector gather(int[] rows, int count) {
    if (isDense(count)) {
      return toVector().gather(rows, count);
    }
    ByteBuffer views = slice.records(1, VIEW_BYTES);
    ByteBuffer chosen = ByteBuffer.allocate(count * VIEW_BYTES).order(views.order());
    for (int i = 0; i < count; i++) {
      chosen.putLong(i * VIEW_BYTES, views.getLong(rows[i] * VIEW_BYTES));
      chosen.putLong(i * VIEW_BYTES + 8, views.getLong(rows[i] * VIEW_BYTES + 8));
    }
    return read(chosen, count, Bits.gather(validity(), rows, count));
  }

  /** The result's bytes are the views themselves, for the short values, and then the long ones. */
  private Vector read(ByteBuffer views, int count, long @Nullable [] valid) {
    int[] starts = new int[count];
    int[] ends = new int[count];
    int[] longRows = new int[count];
    int longCount = 0;
    int signs = 0;
    for (int row = 0; row < count; row++) {
      int length = isValid(valid, row) ? views.getInt(row * VIEW_BYTES) : 0;
      signs |= length;
      starts[row] = row * VIEW_BYTES + Integer.BYTES;
      ends[row] = starts[row] + length;
      // No branch, since short and long values often alternate at random.
      longRows[longCount] = row;
      longCount += (MAX_INLINE_BYTES - length) >>> 31;
    }
    if (signs < 0) {
      throw slice.damaged("a value has a negative length");
    }
    List<ByteBuffer> pieces = new ArrayList<>(List.of(views));
    long sizeBytes = views.limit();
    for (int i = 0; i < longCount; ) {
      int buffer = part(views, longRows[i], BUFFER);
      int first = part(views, longRows[i], OFFSET);
      long last = first;
      do {
        int row = longRows[i];
        int offset = part(views, row, OFFSET);
        if (part(views, row, BUFFER) != buffer || offset < first || offset > last + GAP_BYTES) {
          break;
        }
        int length = ends[row] - starts[row];
        last = Math.max(last, (long) offset + length);
        starts[row] = (int) (sizeBytes + offset - first);
        ends[row] = starts[row] + length;
      } while (++i < longCount);
      pieces.add(slice.bytes(dataBuffer(buffer), first, last - first));
      sizeBytes += last - first;
      slice.checkAllocation(sizeBytes);
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) sizeBytes);
    pieces.forEach(bytes::put);
    return new BytesVector(type(), count, bytes.array(), starts, ends, valid);
  }

  private static int part(ByteBuffer views, int row, int part) {
    return views.getInt((row * VIEW_INTS + part) * Integer.BYTES);
  }

  private int dataBuffer(int buffer) {
    int bufferCount = slice.batch().header().dataBufferCounts()[slice.field().node()];
    if (buffer < 0 || buffer >= bufferCount) {
      throw slice.damaged("a value lies in data buffer %,d of %,d", buffer, bufferCount);
    }
    return FIRST_DATA_BUFFER + buffer;
  }
}
