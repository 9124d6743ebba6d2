package io.winnow.sql.internal.parse;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** Reads the escapes in {@code E'…'} and {@code U&'…'}. */
final class StringEscapes {
  private final String text;
  private final Function<String, StatementException> failure;
  private final StringBuilder out = new StringBuilder();

  /** Octal and hexadecimal escapes give bytes, of which several may make one character. */
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private int position;

  private StringEscapes(String text, Function<String, StatementException> failure) {
    this.text = text;
    this.failure = failure;
  }

  static String backslashes(String text, Function<String, StatementException> failure) {
    StringEscapes reader = new StringEscapes(text, failure);
    while (reader.position < text.length()) {
      char c = text.charAt(reader.position++);
      if (c == '\\') {
        reader.backslash();
      } else {
        reader.append(c);
      }
    }
    return reader.result();
  }

  static String unicode(String text, char escape, Function<String, StatementException> failure) {
    StringEscapes reader = new StringEscapes(text, failure);
    while (reader.position < text.length()) {
      char c = text.charAt(reader.position++);
      reader.append(
          c != escape || reader.accept(escape) ? c : reader.codePoint(reader.accept('+') ? 6 : 4));
    }
    return reader.result();
  }

  private void backslash() {
    if (hasDigit(0, 8)) {
      bytes.write((int) digits(8, 3));
    } else if (hasDigit(1, 16) && accept('x')) {
      bytes.write((int) digits(16, 2));
    } else {
      char c = text.charAt(position++);
      int control = "bfnrt".indexOf(c);
      append(
          c == 'u' || c == 'U'
              ? codePoint(c == 'u' ? 4 : 8)
              : control < 0 ? c : "\b\f\n\r\t".charAt(control));
    }
  }

  private int codePoint(int length) {
    int from = position;
    long value = digits(16, length);
    if (position - from < length || value > Character.MAX_CODE_POINT) {
      throw failure.apply(
          "A Unicode escape needs " + length + " hexadecimal digits that name a character.");
    }
    return (int) value;
  }

  private long digits(int radix, int most) {
    long value = 0;
    for (int count = 0; count < most && hasDigit(0, radix); count++) {
      value = value * radix + Character.digit(text.charAt(position++), radix);
    }
    return value;
  }

  private boolean hasDigit(int offset, int radix) {
    return position + offset < text.length()
        && Character.digit(text.charAt(position + offset), radix) >= 0;
  }

  private boolean accept(char c) {
    boolean found = position < text.length() && text.charAt(position) == c;
    position += found ? 1 : 0;
    return found;
  }

  private void append(int codePoint) {
    flushBytes();
    out.appendCodePoint(codePoint);
  }

  private void flushBytes() {
    if (bytes.size() > 0) {
      try {
        out.append(
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())));
      } catch (CharacterCodingException e) {
        throw failure.apply("The escaped bytes are not UTF-8. Write bytes as X'…'.");
      }
      bytes.reset();
    }
  }

  private String result() {
    flushBytes();
    return out.toString();
  }
}
