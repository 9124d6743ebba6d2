package io.winnow.store.internal.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The first {@code sizeBytes} of an array. */
public record HeapSource(byte[] bytes, long sizeBytes) implements ByteSource {
  @Override
  public ByteBuffer read(long offset, int lengthBytes) {
    return ByteBuffer.wrap(bytes).slice((int) offset, lengthBytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void readInto(long offset, byte[] target, int at, int lengthBytes) {
    System.arraycopy(bytes, (int) offset, target, at, lengthBytes);
  }

  @Override
  public boolean isLocal() {
    return true;
  }
}
