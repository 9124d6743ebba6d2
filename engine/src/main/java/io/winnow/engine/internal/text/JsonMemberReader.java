package io.winnow.engine.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Finds a member of a JSON object in its UTF-8 bytes, and checks the whole document as it goes. It
 * answers only where the result is a run of those bytes or is absent; anything else is for a full
 * parser. Not thread-safe.
 */
public final class JsonMemberReader {
  /** What a document holds at the path. */
  public enum Found {
    /** A string with no escapes, an integer or a boolean, between the reader's start and end. */
    TEXT,
    /** A null, or no such member. */
    NOTHING,
    /** Another value, or the document is malformed or unusual. */
    UNSURE
  }

  /** In place of a position. */
  private static final int GIVE_UP = -1;

  /** In place of the number of keys matched. */
  private static final int OFF_PATH = -1;

  private static final int MAX_DEPTH = 64;
  private static final int MAX_DIGITS = 40;
  private static final int MAX_EXPONENT_DIGITS = 3;
  private static final byte[] TRUE = utf8("true");
  private static final byte[] FALSE = utf8("false");
  private static final byte[] NULL = utf8("null");

  private final byte[][] keys;
  private byte[] data = {};
  private int limit;
  private boolean sawEscape;
  private Found found = Found.NOTHING;
  private int start;
  private int end;

  public JsonMemberReader(List<String> keys) {
    this.keys = keys.stream().map(JsonMemberReader::utf8).toArray(byte[][]::new);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  public Found read(byte[] document, int from, int to) {
    data = document;
    limit = to;
    found = Found.NOTHING;
    int at = skipSpace(from);
    at = peek(at) == '{' ? object(at, 0, 0) : GIVE_UP;
    return at != GIVE_UP && skipSpace(at) == limit ? found : Found.UNSURE;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Like the methods for each kind of value, this returns the position after it. */
  private int value(int at, int matched, int depth) {
    int first = peek(at);
    if (first == '{' || first == '[') {
      if (matched == keys.length || (matched != OFF_PATH && first == '[')) {
        return GIVE_UP;
      }
      return first == '{' ? object(at, matched, depth + 1) : array(at, depth + 1);
    }
    int after =
        switch (first) {
          case '"' -> string(at);
          case 't' -> word(at, TRUE);
          case 'f' -> word(at, FALSE);
          case 'n' -> word(at, NULL);
          default -> number(at);
        };
    if (matched == keys.length && after != GIVE_UP && first != 'n') {
      int quote = first == '"' ? 1 : 0;
      start = at + quote;
      end = after - quote;
      boolean verbatim = first == '"' ? !sawEscape : first > '9' || isPlainInteger(at, after);
      found = verbatim ? Found.TEXT : Found.UNSURE;
    }
    return after;
  }

  private int object(int open, int matched, int depth) {
    int at = skipSpace(open + 1);
    if (peek(at) == '}') {
      return at + 1;
    }
    while (depth < MAX_DEPTH && peek(at) == '"') {
      int afterKey = string(at);
      if (afterKey == GIVE_UP || (sawEscape && matched != OFF_PATH)) {
        break;
      }
      boolean wanted = matched != OFF_PATH && holds(at + 1, afterKey - 1, keys[matched]);
      if (wanted) {
        // Of members with one name, the last counts.
        found = Found.NOTHING;
      }
      at = skipSpace(afterKey);
      at =
          peek(at) == ':'
              ? value(skipSpace(at + 1), wanted ? matched + 1 : OFF_PATH, depth)
              : GIVE_UP;
      if (at == GIVE_UP) {
        break;
      }
      at = skipSpace(at);
      if (peek(at) != ',') {
        return peek(at) == '}' ? at + 1 : GIVE_UP;
      }
      at = skipSpace(at + 1);
    }
    return GIVE_UP;
  }

  private int array(int open, int depth) {
    int at = skipSpace(open + 1);
    if (peek(at) == ']') {
      return at + 1;
    }
    while (depth < MAX_DEPTH) {
      at = value(at, OFF_PATH, depth);
      if (at == GIVE_UP) {
        break;
      }
      at = skipSpace(at);
      if (peek(at) != ',') {
        return peek(at) == ']' ? at + 1 : GIVE_UP;
      }
      at = skipSpace(at + 1);
    }
    return GIVE_UP;
  }

  private int string(int open) {
    sawEscape = false;
    for (int at = skipOrdinary(open + 1); at < limit; at = skipOrdinary(at + 1)) {
      int next = data[at] & 0xff;
      if (next == '"') {
        return at + 1;
      } else if (next == '\\') {
        sawEscape = true;
        if (!isEscape(++at)) {
          break;
        }
      } else if (next < ' ') {
        break;
      }
    }
    return GIVE_UP;
  }

  /** Passes, eight at a time, over bytes that are no quote, backslash or control character. */
  private int skipOrdinary(int from) {
    int at = from;
    for (; at < limit && at <= data.length - Long.BYTES; at += Long.BYTES) {
      long word = Utf8.word(data, at);
      // Subtracting borrows only from a byte that is smaller, so the lowest flag is exact.
      long flags =
          (((word ^ (Utf8.ONES * '"')) - Utf8.ONES)
                  | ((word ^ (Utf8.ONES * '\\')) - Utf8.ONES)
                  | (word - Utf8.ONES * ' '))
              & ~word
              & (Utf8.ONES << 7);
      if (flags != 0) {
        return at + Long.numberOfTrailingZeros(flags) / Byte.SIZE;
      }
    }
    return at;
  }

  private boolean isEscape(int at) {
    if (peek(at) != 'u') {
      return "\"\\/bfnrt".indexOf(peek(at)) >= 0;
    }
    for (int digit = 1; digit <= 4; digit++) {
      if (Character.digit(peek(at + digit), 16) < 0) {
        return false;
      }
    }
    return true;
  }

  private int number(int from) {
    int at = peek(from) == '-' ? from + 1 : from;
    at = peek(at) == '0' ? at + 1 : digits(at, MAX_DIGITS);
    if (at != GIVE_UP && peek(at) == '.') {
      at = digits(at + 1, MAX_DIGITS);
    }
    if (at != GIVE_UP && (peek(at) == 'e' || peek(at) == 'E')) {
      boolean signed = peek(at + 1) == '+' || peek(at + 1) == '-';
      at = digits(at + (signed ? 2 : 1), MAX_EXPONENT_DIGITS);
    }
    return at;
  }

  private int digits(int from, int most) {
    int at = from;
    while (peek(at) >= '0' && peek(at) <= '9') {
      at++;
    }
    return at > from && at - from <= most ? at : GIVE_UP;
  }

  /** A parser prints any other number in a way of its own, -0 included. */
  private boolean isPlainInteger(int from, int to) {
    int first = data[from] == '-' ? from + 1 : from;
    return digits(first, MAX_DIGITS) == to && (first == from || data[first] != '0');
  }

  private int word(int at, byte[] word) {
    int after = at + word.length;
    return after <= limit && holds(at, after, word) ? after : GIVE_UP;
  }

  private boolean holds(int from, int to, byte[] expected) {
    if (to - from != expected.length) {
      return false;
    }
    int same = 0;
    while (same < expected.length && data[from + same] == expected[same]) {
      same++;
    }
    return same == expected.length;
  }

  /** The first test alone is small enough to inline, and most JSON has no space. */
  private int skipSpace(int at) {
    return peek(at) > ' ' ? at : skipSpaceRun(at);
  }

  private int skipSpaceRun(int from) {
    int at = from;
    while (at < limit && " \n\t\r".indexOf(data[at]) >= 0) {
      at++;
    }
    return at;
  }

  private int peek(int at) {
    return at < limit ? data[at] : -1;
  }
}
