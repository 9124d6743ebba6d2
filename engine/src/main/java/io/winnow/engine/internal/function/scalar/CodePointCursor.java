package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.type.Kind;
import java.util.Arrays;

/** Steps through the rows of a vector by code point, or by byte if they are binary. */
final class CodePointCursor {
  private final BytesVector vector;
  private final byte[] data;
  private final boolean isText;

  CodePointCursor(BytesVector vector) {
    this.vector = vector;
    this.data = vector.data();
    this.isText = vector.type().kind() == Kind.TEXT;
  }

  BytesVector vector() {
    return vector;
  }

  int start(int row) {
    return vector.starts()[row];
  }

  int end(int row) {
    return vector.ends()[row];
  }

  int count(int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += continues(at) ? 0 : 1;
    }
    return count;
  }

  /** The offset that many characters after {@code from}, or {@code to} if that comes first. */
  int forward(int from, int to, long characters) {
    int at = from;
    for (long left = characters; left > 0 && at < to; left--) {
      do {
        at++;
      } while (at < to && continues(at));
    }
    return at;
  }

  /** The offset that many characters before {@code to}, or {@code from} if that comes first. */
  int back(int from, int to, long characters) {
    int at = to;
    for (long left = characters; left > 0 && at > from; left--) {
      do {
        at--;
      } while (at > from && continues(at));
    }
    return at;
  }

  /** The first offset, from {@code from}, at which the row holds those bytes of the part; or -1. */
  int find(int row, int from, CodePointCursor part, int partFrom, int partTo) {
    int length = partTo - partFrom;
    for (int at = from, last = end(row) - length; at <= last; at++) {
      if (length == 0
          || (data[at] == part.data[partFrom]
              && Arrays.equals(data, at, at + length, part.data, partFrom, partTo))) {
        return at;
      }
    }
    return -1;
  }

  private boolean continues(int at) {
    return isText && (data[at] & 0xC0) == 0x80;
  }
}
