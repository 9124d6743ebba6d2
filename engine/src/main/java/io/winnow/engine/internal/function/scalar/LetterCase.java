package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.text.Utf8;
import java.nio.charset.StandardCharsets;

/** LOWER and UPPER, which map each code point by itself and know no locale. */
public enum LetterCase {
  LOWER('A'),
  UPPER('a');

  private final char firstChanged;

  LetterCase(char firstChanged) {
    this.firstChanged = firstChanged;
  }

  public String apply(String text) {
    StringBuilder mapped = new StringBuilder(text.length());
    text.codePoints()
        .map(this == LOWER ? Character::toLowerCase : Character::toUpperCase)
        .forEach(mapped::appendCodePoint);
    return mapped.toString();
  }

  /** No row is NULL. */
  BytesVector apply(Arguments arguments) {
    BytesVector text = arguments.bytes(0);
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    byte[] data = text.data();
    for (int row = 0; row < text.size(); row++) {
      int start = text.starts()[row];
      int length = text.ends()[row] - start;
      int at = results.extend(length);
      if (!mapAscii(data, start, length, results.data(), at)) {
        results.shorten(length);
        results.add(apply(new String(data, start, length, StandardCharsets.UTF_8)));
      }
      results.endRow();
    }
    return results.build();
  }

  /** Whether the bytes were all ASCII. */
  private boolean mapAscii(byte[] source, int from, int length, byte[] target, int to) {
    long seen = 0;
    int i = 0;
    for (; i <= length - Long.BYTES; i += Long.BYTES) {
      long word = Utf8.word(source, from + i);
      seen |= word;
      Utf8.putWord(target, to + i, mapWord(word));
    }
    for (; i < length; i++) {
      seen |= source[from + i];
      target[to + i] = (byte) mapWord(source[from + i]);
    }
    return (seen & Utf8.HIGH_BITS) == 0;
  }

  /** Each sum sets a byte's high bit from some character on. */
  private long mapWord(long word) {
    long letters =
        (word + Utf8.ONES * (0x80 - firstChanged))
            ^ (word + Utf8.ONES * (0x80 - firstChanged - 26));
    return word ^ ((letters & Utf8.HIGH_BITS) >>> 2);
  }
}
