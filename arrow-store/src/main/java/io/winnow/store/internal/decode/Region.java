package io.winnow.store.internal.decode;

import io.winnow.core.internal.error.SqlState;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.HeapSource;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;

/**
 * The bytes of one buffer, once it is no longer compressed. The caller checks that what it reads
 * lies in them.
 */
record Region(ByteSource source, long offset, long lengthBytes) {
  /** A view if the bytes are on the heap already, and otherwise a copy in the arena. */
  ByteBuffer read(Place place, long from, long count, BlockArena arena) {
    if (count > ByteSource.MAX_READ_BYTES - 8) {
      throw place.error(
          SqlState.LIMIT_EXCEEDED,
          "%,d bytes would be read as one piece, and the limit is 1 GB. Write the file in smaller"
              + " batches.",
          count);
    }
    if (isOnHeap()) {
      return source.read(offset + from, (int) count);
    }
    place.checkAllocation(count);
    byte[] bytes = arena.take((int) count);
    readInto(from, bytes, 0, (int) count);
    return BlockArena.firstBytes(bytes, (int) count);
  }

  void readInto(long from, byte[] target, int at, int count) {
    if (count > 0) {
      source.readInto(offset + from, target, at, count);
    }
  }

  boolean isOnHeap() {
    return source instanceof HeapSource;
  }
}
