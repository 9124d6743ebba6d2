package io.winnow.store.internal.codec;

import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;

/**
 * What a native decoder reads and writes. Given Java arrays, it would hold off the garbage
 * collector, and on Java 17 another thread can then fail to allocate though the heap has room.
 */
final class DirectBuffers implements AutoCloseable {
  /** Decoding never waits, so more than a few for each processor would only hold memory. */
  private static final Semaphore PERMITS =
      new Semaphore(2 * Runtime.getRuntime().availableProcessors() + 2);

  private static final Deque<DirectBuffers> IDLE = new ConcurrentLinkedDeque<>();

  private ByteBuffer input = ByteBuffer.allocateDirect(0);
  private ByteBuffer output = ByteBuffer.allocateDirect(0);

  private DirectBuffers() {}

  /** The caller closes it. */
  static DirectBuffers borrow() {
    PERMITS.acquireUninterruptibly();
    DirectBuffers idle = IDLE.pollFirst();
    try {
      return idle != null ? idle : new DirectBuffers();
    } catch (OutOfMemoryError e) {
      PERMITS.release();
      throw e;
    }
  }

  /** Cleared, and with at least this capacity; as is the output. */
  ByteBuffer input(int sizeBytes) {
    input = ensure(input, sizeBytes);
    return input;
  }

  ByteBuffer output(int sizeBytes) {
    output = ensure(output, sizeBytes);
    return output;
  }

  private static ByteBuffer ensure(ByteBuffer buffer, int sizeBytes) {
    return buffer.capacity() >= sizeBytes
        ? buffer.clear()
        : ByteBuffer.allocateDirect(sizeBytes + sizeBytes / 4);
  }

  @Override
  public void close() {
    try {
      IDLE.addFirst(this);
    } finally {
      PERMITS.release();
    }
  }
}
