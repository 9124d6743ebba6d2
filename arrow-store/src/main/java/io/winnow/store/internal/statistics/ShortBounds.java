package io.winnow.store.internal.statistics;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.Kind;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bounds for text and binary values that take little memory, and hold for malformed text too. */
final class ShortBounds {
  private static final int MAX_BYTES = 48;

  private ShortBounds() {}

  /** The value, or a prefix of it. */
  static Object below(BytesVector vector, int row) {
    byte[] prefix = prefix(vector, row);
    return vector.type().kind() == Kind.TEXT ? wellFormedStart(prefix) : new Binary(prefix);
  }

  /** The value, or a short one that is greater; null if there is none. */
  static @Nullable Object above(BytesVector vector, int row) {
    int length = vector.ends()[row] - vector.starts()[row];
    byte[] prefix = prefix(vector, row);
    if (vector.type().kind() != Kind.TEXT) {
      return prefix.length == length ? new Binary(prefix) : successor(prefix);
    }
    String text = wellFormedStart(prefix);
    return text.getBytes(StandardCharsets.UTF_8).length == length ? text : successor(text);
  }

  private static byte[] prefix(BytesVector vector, int row) {
    int start = vector.starts()[row];
    return Arrays.copyOfRange(
        vector.data(), start, start + Math.min(MAX_BYTES, vector.ends()[row] - start));
  }

  private static String wellFormedStart(byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
    return text.flip().toString();
  }

  private static @Nullable Binary successor(byte[] prefix) {
    for (int i = prefix.length - 1; i >= 0; i--) {
      if (++prefix[i] != 0) {
        return new Binary(Arrays.copyOf(prefix, i + 1));
      }
    }
    return null;
  }

  private static @Nullable String successor(String prefix) {
    for (int i = prefix.length() - 1; i >= 0; i--) {
      if (prefix.charAt(i) + 1 < Character.MIN_SURROGATE) {
        return prefix.substring(0, i) + (char) (prefix.charAt(i) + 1);
      }
    }
    return null;
  }
}
