package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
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
  Vector apply(BytesVector text) {
    VectorBuilder results = new VectorBuilder(DataType.TEXT, text.size());
    byte[] data = text.data();
    byte[] mapped = new byte[64];
    for (int row = 0; row < text.size(); row++) {
      int start = text.starts()[row];
      int length = text.ends()[row] - start;
      if (length > mapped.length) {
        mapped = new byte[length];
      }
      int highBits = 0;
      for (int i = 0; i < length; i++) {
        int unit = data[start + i];
        highBits |= unit;
        int isLetter = ((firstChanged - 1 - unit) & (unit - firstChanged - 26)) >> 31;
        mapped[i] = (byte) (unit ^ (isLetter & 0x20));
      }
      if (highBits >= 0) {
        results.appendBytes(mapped, 0, length);
      } else {
        results.append(apply(new String(data, start, length, StandardCharsets.UTF_8)));
      }
    }
    return results.build();
  }
}
