package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.store.internal.io.Place;

/** Boxes the parts of nested values, within the limit on what one block may allocate. */
final class NestedValueBoxer {
  private static final int BOX_BYTES = 32;

  private NestedValueBoxer() {}

  static void checkRoom(Place place, long valueCount) {
    place.checkAllocation(valueCount * BOX_BYTES);
  }

  /** The memory that boxing takes. Rows that share their bytes each get a copy. */
  static long sizeBytes(Vector values) {
    long sizeBytes = (long) values.size() * BOX_BYTES;
    if (values instanceof BytesVector bytes) {
      for (int row = 0; row < bytes.size(); row++) {
        sizeBytes += bytes.ends()[row] - bytes.starts()[row];
      }
    }
    return sizeBytes;
  }
}
