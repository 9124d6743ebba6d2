package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * String and binary views: four ints a row. The first is the length; the others hold a short value,
 * or a long one's first bytes, data buffer and offset.
 *
 * <p>Short values are used where they lie in the views. Long ones that were written one after
 * another are read as one stretch, so a block usually takes one or two reads and no copy of a row.
 */
final class ByteViews extends SpannedBytes {
  private static final int VIEW_BYTES = 16;
  private static final int INLINE_AT = 4;
  private static final int BUFFER_AT = 8;
  private static final int OFFSET_AT = 12;
  private static final int MAX_INLINE_BYTES = 12;
  private static final int FIRST_DATA_BUFFER = 2;

  /** A stretch may go on over a gap of this many bytes. */
  private static final int MAX_GAP_BYTES = 256;

  /** With few rows wanted, they are read one by one. */
  private static final int ROWS_PER_READ = 128;

  private @Nullable ByteBuffer views;
  private @Nullable Values all;

  /** The spans of some rows in one buffer. */
  private record Values(ByteBuffer data, int[] starts, int[] ends, boolean inOrder) {}

  private record Stretch(Region buffer, long from, int lengthBytes) {}

  ByteViews(Slice slice) {
    super(slice);
  }

  @Override
  public ByteBuffer data() {
    return all().data;
  }

  @Override
  public boolean isInOrder() {
    return all().inOrder;
  }

  @Override
  public void readSpans(int[] starts, int[] ends) {
    System.arraycopy(all().starts, 0, starts, 0, size());
    System.arraycopy(all().ends, 0, ends, 0, size());
  }

  @Override
  public void readSpans(int[] rows, int count, int[] starts, int[] ends) {
    Values values = all();
    for (int i = 0; i < count; i++) {
      starts[i] = values.starts[rows[i]];
      ends[i] = values.ends[rows[i]];
    }
  }

  @Override
  public Vector gather(int[] rows, int count) {
    // A dictionary that is too large for the heap is never read whole.
    boolean few =
        (long) count * ROWS_PER_READ < size() || (size() > Block.MAX_ROWS && !isDense(count));
    if (all != null || !few) {
      return super.gather(rows, count);
    }
    ByteBuffer stored = views();
    ByteBuffer chosen = ByteBuffer.allocate(count * VIEW_BYTES).order(stored.order());
    for (int i = 0; i < count; i++) {
      chosen.put(i * VIEW_BYTES, stored, rows[i] * VIEW_BYTES, VIEW_BYTES);
    }
    long[] valid = Bits.gather(validity(), rows, count);
    Values values = read(chosen, count, valid, BlockArena.NONE);
    byte[] bytes = new byte[values.data.limit()];
    values.data.get(0, bytes);
    return new BytesVector(type(), count, bytes, values.starts, values.ends, valid);
  }

  private ByteBuffer views() {
    if (views == null) {
      views = slice.records(1, VIEW_BYTES);
    }
    return views;
  }

  private Values all() {
    if (all == null) {
      all = read(views(), size(), validity(), slice.batch().arena());
    }
    return all;
  }

  private Values read(ByteBuffer stored, int count, long @Nullable [] valid, BlockArena arena) {
    int[] starts = arena.takeInts(count);
    int[] lengths = arena.takeInts(count);
    for (int row = 0; row < count; row++) {
      lengths[row] = stored.getInt(row * VIEW_BYTES);
    }
    for (int row = 0; valid != null && row < count; row++) {
      lengths[row] &= -(int) (valid[row >>> 6] >>> row & 1);
    }
    int signs = 0;
    int anyLong = 0;
    for (int row = 0; row < count; row++) {
      signs |= lengths[row];
      anyLong |= MAX_INLINE_BYTES - lengths[row];
    }
    if (signs < 0) {
      throw slice.damaged("a value has a negative length");
    }
    if (anyLong < 0) {
      return readWithLongValues(stored, count, starts, lengths, arena);
    }
    for (int row = 0; row < count; row++) {
      starts[row] = row * VIEW_BYTES + INLINE_AT;
    }
    return new Values(
        stored.duplicate().order(ByteOrder.LITTLE_ENDIAN),
        starts,
        toEnds(starts, lengths, count),
        true);
  }

  /**
   * The result's bytes are the stretches of long values, and then the views if any value is short.
   */
  private Values readWithLongValues(
      ByteBuffer stored, int count, int[] starts, int[] lengths, BlockArena arena) {
    List<Stretch> stretches = new ArrayList<>();
    long longBytes = 0;
    boolean anyShort = false;
    boolean inOrder = true;
    for (int row = 0; row < count; ) {
      if (lengths[row] <= MAX_INLINE_BYTES) {
        anyShort |= lengths[row] > 0;
        starts[row++] = (int) longBytes;
        continue;
      }
      int buffer = stored.getInt(row * VIEW_BYTES + BUFFER_AT);
      long first = stored.getInt(row * VIEW_BYTES + OFFSET_AT);
      long end = first;
      for (; row < count; row++) {
        int length = lengths[row];
        long offset = end;
        if (length > MAX_INLINE_BYTES) {
          offset = stored.getInt(row * VIEW_BYTES + OFFSET_AT);
          if (stored.getInt(row * VIEW_BYTES + BUFFER_AT) != buffer
              || offset < first
              || offset > end + MAX_GAP_BYTES) {
            break;
          }
          inOrder &= offset >= end;
          end = Math.max(end, offset + length);
        } else {
          anyShort |= length > 0;
        }
        starts[row] = (int) (longBytes + offset - first);
      }
      longBytes += end - first;
      slice.checkAllocation(longBytes + stored.limit());
      stretches.add(
          new Stretch(
              slice.holding(dataBuffer(buffer), first, end - first), first, (int) (end - first)));
    }
    int sizeBytes = (int) longBytes + (anyShort ? stored.limit() : 0);
    byte[] bytes = arena.take(sizeBytes);
    int at = 0;
    for (Stretch stretch : stretches) {
      stretch.buffer.readInto(stretch.from, bytes, at, stretch.lengthBytes);
      at += stretch.lengthBytes;
    }
    if (anyShort) {
      stored.get(0, bytes, at, stored.limit());
      for (int row = 0; row < count; row++) {
        starts[row] =
            lengths[row] > MAX_INLINE_BYTES ? starts[row] : at + row * VIEW_BYTES + INLINE_AT;
      }
    }
    return new Values(
        BlockArena.firstBytes(bytes, sizeBytes),
        starts,
        toEnds(starts, lengths, count),
        inOrder && !anyShort);
  }

  private static int[] toEnds(int[] starts, int[] lengths, int count) {
    for (int row = 0; row < count; row++) {
      lengths[row] += starts[row];
    }
    return lengths;
  }

  private int dataBuffer(int buffer) {
    int bufferCount = slice.batch().header().dataBufferCounts()[slice.field().node()];
    if (buffer < 0 || buffer >= bufferCount) {
      throw slice.damaged("a value lies in data buffer %,d of %,d", buffer, bufferCount);
    }
    return FIRST_DATA_BUFFER + buffer;
  }
}
