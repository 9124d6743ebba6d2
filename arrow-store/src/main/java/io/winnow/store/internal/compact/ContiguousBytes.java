package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.type.DataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Text or binary values back to back. Vectors share its bytes.
 *
 * @param offsets where each row starts, and then where the last ends
 */
record ContiguousBytes(DataType type, byte[] bytes, int[] offsets, long @Nullable [] validity)
    implements CompactBlock, PackedBytesColumn {
  /** Rows that share their bytes can be far larger apart than the block that they came from. */
  private static final int MAX_BYTES = 64 << 20;

  /** Null if the values are too large. It may keep the vector's bytes. */
  static @Nullable ContiguousBytes of(BytesVector vector) {
    int[] starts = vector.starts();
    int[] ends = vector.ends();
    int[] offsets = new int[vector.size() + 1];
    long total = 0;
    int moved = 0;
    for (int row = 0; row < vector.size(); row++) {
      moved |= starts[row] ^ (int) total;
      total += ends[row] - starts[row];
      offsets[row + 1] = (int) total;
    }
    if (total > MAX_BYTES) {
      return null;
    }
    byte[] bytes = vector.data();
    if (moved != 0 || bytes.length != total) {
      bytes = new byte[(int) total];
      for (int row = 0; row < vector.size(); row++) {
        System.arraycopy(vector.data(), starts[row], bytes, offsets[row], ends[row] - starts[row]);
      }
    }
    return new ContiguousBytes(vector.type(), bytes, offsets, vector.validity());
  }

  @Override
  public long sizeBytes() {
    return HeapSizes.ofBlock(validity)
        + HeapSizes.ofArray(bytes.length, Byte.BYTES)
        + HeapSizes.ofArray(offsets.length, Integer.BYTES);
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
  public int size() {
    return offsets.length - 1;
  }

  @Override
  public ByteBuffer data() {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void readSpans(int[] starts, int[] ends) {
    System.arraycopy(offsets, 0, starts, 0, size());
    System.arraycopy(offsets, 1, ends, 0, size());
  }

  @Override
  public void readSpans(int[] rows, int count, int[] starts, int[] ends) {
    for (int i = 0; i < count; i++) {
      starts[i] = offsets[rows[i]];
      ends[i] = offsets[rows[i] + 1];
    }
  }

  @Override
  public Vector gather(int[] rows, int count) {
    int[] starts = new int[count];
    int[] ends = new int[count];
    readSpans(rows, count, starts, ends);
    return new BytesVector(type, count, bytes, starts, ends, Bits.gather(validity, rows, count));
  }

  @Override
  public Vector toVector() {
    int[] ends = Arrays.copyOfRange(offsets, 1, offsets.length);
    return new BytesVector(type, size(), bytes, offsets, ends, validity);
  }
}
