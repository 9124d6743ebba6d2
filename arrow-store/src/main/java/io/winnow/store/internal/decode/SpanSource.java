package io.winnow.store.internal.decode;

import io.winnow.store.internal.io.ByteSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads the buffers of some small batches. Each read of a file has a price, so once a block's
 * buffers cost more one by one than its whole span would, later blocks are read as one piece.
 */
final class SpanSource implements ByteSource {
  private static final int MAX_SPAN_BYTES = 4 << 20;

  /** One more read of a file costs as much as reading this many more bytes. */
  static final int BYTES_PER_READ = 12 << 10;

  private final ByteSource file;
  private byte[] span = {};
  private long spanOffset;
  private long spanBytes;
  private boolean readsWhole;
  private boolean loaded;

  /** What the reads of this span would have cost one by one. */
  private long costBytes;

  SpanSource(ByteSource file) {
    this.file = file;
  }

  /** The reads that follow lie in this span. */
  void moveTo(long offset, long lengthBytes) {
    if (costBytes > 0) {
      readsWhole = costBytes > spanBytes;
    }
    readsWhole &= lengthBytes <= MAX_SPAN_BYTES;
    spanOffset = offset;
    spanBytes = lengthBytes;
    loaded = false;
    costBytes = 0;
  }

  @Override
  public ByteBuffer read(long offset, int lengthBytes) {
    byte[] bytes = new byte[lengthBytes];
    readInto(offset, bytes, 0, lengthBytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void readInto(long offset, byte[] target, int at, int lengthBytes) {
    costBytes += BYTES_PER_READ + (long) lengthBytes;
    if (!readsWhole) {
      file.readInto(offset, target, at, lengthBytes);
      return;
    }
    if (!loaded) {
      span = span.length < spanBytes ? new byte[(int) (spanBytes + spanBytes / 8)] : span;
      file.readInto(spanOffset, span, 0, (int) spanBytes);
      loaded = true;
    }
    System.arraycopy(span, (int) (offset - spanOffset), target, at, lengthBytes);
  }

  @Override
  public long sizeBytes() {
    return file.sizeBytes();
  }

  @Override
  public boolean isLocal() {
    return file.isLocal();
  }
}
