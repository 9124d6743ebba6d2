package io.winnow.store.internal.io;

import java.nio.ByteBuffer;
import java.util.List;

/** One thread's access to the bytes of a file. */
public interface ByteSource extends AutoCloseable {
  int MAX_READ_BYTES = 1 << 30;

  /** Prefetched ranges that are no further apart than this may be fetched as one. */
  int MAX_PREFETCH_GAP_BYTES = 64 << 10;

  long sizeBytes();

  /**
   * A little-endian buffer of just these bytes, on the heap. The caller has checked that they lie
   * in the file and are no more than {@link #MAX_READ_BYTES}.
   */
  ByteBuffer read(long offset, int lengthBytes);

  /** The same, into an array of the caller's. */
  default void readInto(long offset, byte[] target, int at, int lengthBytes) {
    read(offset, lengthBytes).get(target, at, lengthBytes);
  }

  /** Whether a small read is cheap. Where it is a request, whole buffers are read and kept. */
  boolean isLocal();

  /**
   * Starts to fetch these parts, where reads are requests, and keeps them for the reads that lie in
   * them. They may reach outside the file.
   */
  default void prefetch(List<ByteRange> ranges) {}

  /** Drops what was prefetched and ends at or before the offset. */
  default void forgetBefore(long offset) {}

  /** Whether a stream that ends in the middle of a message is still being written. It may wait. */
  default boolean isGrowing() {
    return false;
  }

  /** Throws if the bytes may have changed under earlier reads. */
  default void checkUnchanged() {}

  @Override
  default void close() {}
}
