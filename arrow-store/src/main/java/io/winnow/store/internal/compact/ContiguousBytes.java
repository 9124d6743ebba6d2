package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.Trigrams;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.type.DataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/** Text or binary values back to back. Vectors share its bytes. */
final class ContiguousBytes implements CompactBlock, PackedBytesColumn {
  /** Rows that share their bytes can be far larger apart than the block that they came from. */
  private static final int MAX_BYTES = 64 << 20;

  private final DataType type;
  private final int size;
  private final long @Nullable [] validity;

  /** Where each row starts in the data, and then where the last ends. */
  private final IntBuffer offsets;

  private final ByteBuffer data;
  private volatile @Nullable BitPlanes trigrams;
  private volatile boolean searched;

  private ContiguousBytes(BytesVector vector, int dataBytes, int[] ends, BlockEncoder room) {
    type = vector.type();
    size = vector.size();
    validity = vector.validity();
    int offsetBytes = (size + 1) * Integer.BYTES;
    Slabs.Part<byte[]> part =
        room.takeBytes((offsetBytes + dataBytes + Long.BYTES - 1) & -Long.BYTES);
    ByteBuffer slab = ByteBuffer.wrap(part.array());
    offsets =
        slab.slice(part.start(), offsetBytes)
            .order(ByteOrder.nativeOrder())
            .asIntBuffer()
            .put(0, 0)
            .put(1, ends, 0, size);
    data = slab.slice(part.start() + offsetBytes, dataBytes).order(ByteOrder.LITTLE_ENDIAN);
    int[] from = vector.starts();
    int[] to = vector.ends();
    for (int first = 0, row = 1; first < size; row++) {
      if (row == size || from[row] != to[row - 1]) {
        data.put(
            first == 0 ? 0 : ends[first - 1],
            vector.data(),
            from[first],
            to[row - 1] - from[first]);
        first = row;
      }
    }
  }

  /** Null if the values are too large. It overwrites {@code ends}. */
  static @Nullable ContiguousBytes of(BytesVector vector, int[] ends, BlockEncoder room) {
    long total = 0;
    for (int row = 0; row < vector.size(); row++) {
      total += vector.ends()[row] - vector.starts()[row];
      ends[row] = (int) total;
    }
    return total > MAX_BYTES ? null : new ContiguousBytes(vector, (int) total, ends, room);
  }

  @Override
  public ColumnForm form() {
    return ColumnForm.CONTIGUOUS;
  }

  @Override
  public Column toColumn(DictionaryView dictionary) {
    return this;
  }

  @Override
  public long plainBytes() {
    // Unless it is searched, only a few of its values may be wanted.
    return (searched ? data.limit() : 0) + (long) offsets.limit() * Integer.BYTES;
  }

  @Override
  public long touch() {
    return offsets.get(0);
  }

  @Override
  public @Nullable BitPlanes trigrams() {
    if (!searched) {
      searched = true;
    }
    return trigrams;
  }

  @Override
  public boolean wantsTrigrams() {
    return searched && trigrams == null && trigramPlaneCount() > 0;
  }

  int trigramPlaneCount() {
    return Trigrams.planeCountFor((double) data.limit() / size);
  }

  void setTrigrams(BitPlanes planes) {
    trigrams = planes;
  }

  @Override
  public DataType type() {
    return type;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long @Nullable [] validity() {
    return validity;
  }

  @Override
  public ByteBuffer data() {
    return data;
  }

  @Override
  public void readSpans(int[] starts, int[] ends) {
    offsets.get(0, starts, 0, size).get(1, ends, 0, size);
  }

  @Override
  public void readSpans(int[] rows, int count, int[] starts, int[] ends) {
    for (int i = 0; i < count; i++) {
      starts[i] = offsets.get(rows[i]);
      ends[i] = offsets.get(rows[i] + 1);
    }
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public Vector toVector() {
    return toVector(ArrayPool.NONE);
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    int[] starts = pool.ints(count);
    int[] ends = pool.ints(count);
    readSpans(rows, count, starts, ends);
    return inSlab(starts, ends, count, Bits.gather(validity, rows, count));
  }

  @Override
  public Vector toVector(ArrayPool pool) {
    int[] starts = pool.ints(size);
    int[] ends = pool.ints(size);
    readSpans(starts, ends);
    return inSlab(starts, ends, size, validity);
  }

  private Vector inSlab(int[] starts, int[] ends, int count, long @Nullable [] valid) {
    int shift = data.arrayOffset();
    for (int i = 0; i < count; i++) {
      starts[i] += shift;
      ends[i] += shift;
    }
    return new BytesVector(type, count, data.array(), starts, ends, valid);
  }
}
