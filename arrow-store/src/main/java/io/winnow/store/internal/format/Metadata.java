package io.winnow.store.internal.format;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Supplier;

/** Guards the reading of flatbuffers, which Java's classes do not verify. */
final class Metadata {
  private static final int MAX_BYTES = 256 << 20;

  private Metadata() {}

  /** The bytes of one flatbuffer, if they lie before {@code end}. */
  static ByteBuffer read(Place place, ByteSource source, long offset, int lengthBytes, long end) {
    if (lengthBytes <= 0 || offset < 0 || lengthBytes > end - offset) {
      throw place.damaged(
          "%,d bytes of metadata at byte %,d do not fit in the file of %,d bytes; it may be cut"
              + " short",
          lengthBytes, offset, source.sizeBytes());
    }
    if (lengthBytes > MAX_BYTES) {
      throw place.error(
          SqlState.LIMIT_EXCEEDED,
          "%,d bytes of metadata pass the limit of %,d. Split the file.",
          lengthBytes,
          MAX_BYTES);
    }
    return source.read(offset, lengthBytes);
  }

  /** A wild offset shows as an index error, and a name that is not UTF-8 as a bad argument. */
  static <T> T parse(Place place, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      WinnowException damage = place.damaged("its metadata is garbled");
      damage.addSuppressed(e);
      throw damage;
    }
  }

  /** Checks the declared length of a vector before anything is allocated for it. */
  static int count(ByteBuffer flatbuffer, int declared, int elementBytes) {
    return Objects.checkIndex(declared, flatbuffer.limit() / elementBytes + 1);
  }
}
