package io.winnow.store.internal.decode;

import io.winnow.core.internal.error.SqlState;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;

/** The bytes of one buffer, once it is no longer compressed. */
record Region(ByteSource source, long offset, long lengthBytes) {
  /** The caller has checked that the bytes lie in the region. */
  ByteBuffer read(Place place, long from, long count) {
    if (count > ByteSource.MAX_READ_BYTES - 8) {
      throw place.error(
          SqlState.LIMIT_EXCEEDED,
          "%,d bytes would be read as one piece, and the limit is 1 GB. Write the file in smaller"
              + " batches.",
          count);
    }
    if (!source.readsInPlace()) {
      place.checkAllocation(count);
    }
    return source.read(offset + from, (int) count);
  }
}
