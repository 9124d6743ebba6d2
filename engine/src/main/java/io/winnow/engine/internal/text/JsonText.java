package io.winnow.engine.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites parts of well-formed JSON as a parser would write them, into a buffer. Not thread-safe.
 */
public final class JsonText {
  private static final String ESCAPES = "\"\\bfnrt";
  private static final String ESCAPED = "\"\\\b\f\n\r\t";

  private byte[] bytes = new byte[256];
  private int size;

  public byte[] bytes() {
    return bytes;
  }

  public int size() {
    return size;
  }

  /** Empties the buffer, and makes room for so many bytes. */
  public void clear(int room) {
    size = 0;
    bytes = bytes.length >= room ? bytes : new byte[2 * room];
  }

  public void add(char ascii) {
    bytes[size++] = (byte) ascii;
  }

  /**
   * A value with no space between its parts, and no needless escape. False if it has an unusual
   * escape.
   */
  public boolean addCompact(byte[] data, int from, int to) {
    boolean inString = false;
    for (int at = from; at < to; ) {
      byte unit = data[at];
      if (unit == '\\') {
        at = addEscape(data, at, to, true);
        if (at < 0) {
          return false;
        }
      } else {
        inString ^= unit == '"';
        bytes[size] = unit;
        size += inString || unit > ' ' ? 1 : 0;
        at++;
      }
    }
    return true;
  }

  /** The text that the inside of a string stands for. False if it has an unusual escape. */
  public boolean addUnescaped(byte[] data, int from, int to) {
    for (int at = from; at < to; ) {
      if (data[at] != '\\') {
        bytes[size++] = data[at++];
      } else if ((at = addEscape(data, at, to, false)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns where it ends, or -1. */
  private int addEscape(byte[] data, int at, int to, boolean staysJson) {
    char letter = (char) data[at + 1];
    if (letter != 'u') {
      if (staysJson && letter != '/') {
        add('\\');
      }
      add(staysJson || letter == '/' ? letter : ESCAPED.charAt(ESCAPES.indexOf(letter)));
      return at + 2;
    }
    char unit = unitAt(data, at);
    boolean isPair =
        Character.isHighSurrogate(unit)
            && at + 12 <= to
            && data[at + 6] == '\\'
            && data[at + 7] == 'u'
            && Character.isLowSurrogate(unitAt(data, at + 6));
    if ((Character.isSurrogate(unit) && !isPair)
        || (staysJson && (unit < ' ' || unit == '"' || unit == '\\'))) {
      return -1;
    }
    for (byte part :
        Character.toString(isPair ? Character.toCodePoint(unit, unitAt(data, at + 6)) : unit)
            .getBytes(StandardCharsets.UTF_8)) {
      bytes[size++] = part;
    }
    return at + (isPair ? 12 : 6);
  }

  private static char unitAt(byte[] data, int escape) {
    int unit = 0;
    for (int at = escape + 2; at < escape + 6; at++) {
      unit = unit << 4 | Character.digit(data[at], 16);
    }
    return (char) unit;
  }

  /** How a JSON string writes an ASCII character; null if as itself. */
  public static @Nullable String escapeOf(int unit) {
    if (unit >= ' ' && unit != '"' && unit != '\\') {
      return null;
    }
    int known = ESCAPED.indexOf(unit);
    return known >= 0
        ? "\\" + ESCAPES.charAt(known)
        : "\\u00" + HexFormat.of().withUpperCase().toHexDigits((byte) unit);
  }
}
