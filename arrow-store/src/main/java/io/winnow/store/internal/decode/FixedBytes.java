package io.winnow.store.internal.decode;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Binary values of one length. */
final class FixedBytes extends SpannedBytes {
  private final int widthBytes;
  private @Nullable ByteBuffer data;

  FixedBytes(Slice slice) {
    super(slice);
    widthBytes = (int) slice.field().storage().parameter();
  }

  @Override
  public ByteBuffer data() {
    if (data == null) {
      data = slice.bytes(1, slice.scaled(slice.from()), slice.scaled(slice.count()));
    }
    return data;
  }

  @Override
  public void readSpans(int[] starts, int[] ends) {
    for (int row = 0; row < size(); row++) {
      starts[row] = row * widthBytes;
      ends[row] = starts[row] + widthBytes;
    }
  }

  @Override
  public void readSpans(int[] rows, int count, int[] starts, int[] ends) {
    for (int i = 0; i < count; i++) {
      starts[i] = rows[i] * widthBytes;
      ends[i] = starts[i] + widthBytes;
    }
  }
}
