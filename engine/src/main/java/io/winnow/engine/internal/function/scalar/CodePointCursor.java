package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.text.Utf8;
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
    return isText ? Utf8.codePointCount(data, from, to) : to - from;
  }

  /** The offset that many characters after {@code from}, or {@code to} if that comes first. */
  int forward(int from, int to, long characters) {
    int at = from;
    long left = characters;
    // The byte after eight of ASCII starts a character too, unless the text is malformed.
    while (left >= Long.BYTES
        && at <= to - Long.BYTES
        && (Utf8.word(data, at) & Utf8.HIGH_BITS) == 0) {
      at += Long.BYTES;
      left -= Long.BYTES;
    }
    for (; left > 0 && at < to; left--) {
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
    if (length == 0) {
      return from;
    }
    int end = end(row) - length + 1;
    int at = Utf8.indexOf(data, from, end, part.data[partFrom]);
    while (at >= 0
        && length > 1
        && !(data[at + length - 1] == part.data[partTo - 1]
            && Arrays.equals(data, at, at + length, part.data, partFrom, partTo))) {
      at = Utf8.indexOf(data, at + 1, end, part.data[partFrom]);
    }
    return at;
  }

  private boolean continues(int at) {
    return isText && Utf8.continues(data[at]);
  }
}
