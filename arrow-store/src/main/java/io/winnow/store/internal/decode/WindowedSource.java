package io.winnow.store.internal.decode;

import io.winnow.store.internal.io.ByteSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads a large buffer of a file that is not local, many blocks' worth with each request. */
final class WindowedSource implements ByteSource {
  private static final int WINDOW_BYTES = 4 << 20;

  private final ByteSource file;
  private final long bufferEnd;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowOffset;

  WindowedSource(ByteSource file, long bufferEnd) {
    this.file = file;
    this.bufferEnd = bufferEnd;
  }

  @Override
  public ByteBuffer read(long offset, int lengthBytes) {
    if (offset < windowOffset || offset + lengthBytes > windowOffset + window.limit()) {
      window =
          file.read(
              offset, (int) Math.max(lengthBytes, Math.min(WINDOW_BYTES, bufferEnd - offset)));
      windowOffset = offset;
    }
    return window.slice((int) (offset - windowOffset), lengthBytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long sizeBytes() {
    return file.sizeBytes();
  }

  @Override
  public boolean isLocal() {
    return false;
  }
}
