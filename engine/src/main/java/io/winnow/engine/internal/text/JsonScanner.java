package io.winnow.engine.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value at a path in a JSON document's UTF-8 bytes, and checks the whole document as it
 * goes. Whatever is malformed or unusual is for a full parser. Not thread-safe.
 */
public final class JsonScanner {
  /** What a document holds at the path. */
  public enum Found {
    VALUE,
    NOTHING,
    UNSURE
  }

  /**
   * One step of a path.
   *
   * @param key of an object's member; null if it enters only arrays
   * @param index from 0; -1 if it enters only objects
   */
  public record Step(@Nullable String key, int index) {}

  /** In place of a position. */
  private static final int GIVE_UP = -1;

  /** In place of the number of steps matched. */
  private static final int OFF_PATH = -1;

  private static final int MAX_DEPTH = 64;
  private static final int MAX_DIGITS = 40;
  private static final int MAX_EXPONENT_DIGITS = 3;
  private static final int MAX_COMPARED_KEYS = 256;
  private static final byte[] TRUE = utf8("true");
  private static final byte[] FALSE = utf8("false");
  private static final byte[] NULL = utf8("null");

  private final List<Step> path;
  private final byte[][] keys;
  private byte[] data = {};
  private int limit;
  private boolean sawEscape;
  private Found found = Found.NOTHING;
  private int start;
  private int end;
  private int memberCount;
  private boolean hasPlainKeys;
  private int numberForms;

  /**
   * Where the keys start and end, of the objects that are open within the value, or of the value
   * itself once it is read.
   */
  private int[] keySpans = new int[32];

  private int keySpanCount;

  /**
   * The numbers in a value: none but whole ones, also short fractions, also long ones, or also any
   * other form.
   */
  public static final int WHOLE = 0;

  public static final int SHORT_FRACTIONS = 1;
  public static final int FRACTIONS = 2;
  private static final int ANY_FORM = 3;

  public JsonScanner(List<Step> path) {
    this.path = path;
    this.keys =
        path.stream().map(step -> utf8(Objects.toString(step.key(), ""))).toArray(byte[][]::new);
  }

  public Found read(byte[] document, int from, int to) {
    data = document;
    limit = to;
    found = Found.NOTHING;
    int at = skipSpace(from);
    at = path.isEmpty() || peek(at) == '{' || peek(at) == '[' ? value(at, 0, 0) : GIVE_UP;
    return at != GIVE_UP && skipSpace(at) == limit ? found : Found.UNSURE;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Of an object or an array. */
  public int memberCount() {
    return memberCount;
  }

  /** Where an object's key starts, with its quote. */
  public int keyStart(int member) {
    return keySpans[2 * member];
  }

  public int keyEnd(int member) {
    return keySpans[2 * member + 1];
  }

  /** Whether no object in the value has a key twice, or one with an escape. */
  public boolean hasPlainKeys() {
    return hasPlainKeys;
  }

  /**
   * Whether the value's numbers all have that form or a plainer one. A parser writes others in a
   * way of its own.
   */
  public boolean hasOnly(int numberForm) {
    return numberForms <= numberForm;
  }

  /**
   * Like the methods for each kind of value, this returns the position after it.
   *
   * @param matched past the path's length inside the value that it names
   */
  private int value(int at, int matched, int depth) {
    if (matched == keys.length) {
      hasPlainKeys = true;
      numberForms = WHOLE;
      keySpanCount = 0;
    }
    int after =
        switch (peek(at)) {
          case '{' -> object(at, matched, depth + 1);
          case '[' -> array(at, matched, depth + 1);
          case '"' -> string(at);
          case 't' -> word(at, TRUE);
          case 'f' -> word(at, FALSE);
          case 'n' -> word(at, NULL);
          default -> number(at, matched >= keys.length);
        };
    if (matched == keys.length) {
      found = Found.VALUE;
      start = at;
      end = after;
    }
    return after;
  }

  private int object(int open, int matched, int depth) {
    boolean isInside = matched >= keys.length;
    boolean isOnPath = matched != OFF_PATH && !isInside;
    if (depth > MAX_DEPTH || (isOnPath && path.get(matched).key() == null)) {
      return GIVE_UP;
    }
    int firstSpan = keySpanCount;
    int count = 0;
    int at = skipSpace(open + 1);
    for (boolean hasMore = peek(at) != '}'; hasMore; count++) {
      int afterKey = peek(at) == '"' ? string(at) : GIVE_UP;
      if (afterKey == GIVE_UP || (sawEscape && isOnPath)) {
        return GIVE_UP;
      }
      boolean wanted = isOnPath && holds(at + 1, afterKey - 1, keys[matched]);
      if (wanted) {
        // Of members with one name, the last counts.
        found = Found.NOTHING;
      } else if (isInside) {
        addKey(at, afterKey, firstSpan);
      }
      at = skipSpace(afterKey);
      at =
          peek(at) == ':'
              ? value(skipSpace(at + 1), wanted || isInside ? matched + 1 : OFF_PATH, depth)
              : GIVE_UP;
      if (at == GIVE_UP) {
        return GIVE_UP;
      }
      at = skipSpace(at);
      hasMore = peek(at) == ',';
      at = hasMore ? skipSpace(at + 1) : at;
    }
    if (isInside) {
      keySpanCount = firstSpan;
      memberCount = count;
    }
    return peek(at) == '}' ? at + 1 : GIVE_UP;
  }

  private void addKey(int from, int to, int firstSpan) {
    hasPlainKeys &= !sawEscape && keySpanCount - firstSpan < 2 * MAX_COMPARED_KEYS;
    for (int span = firstSpan; hasPlainKeys && span < keySpanCount; span += 2) {
      hasPlainKeys =
          keySpans[span + 1] - keySpans[span] != to - from
              || !Arrays.equals(data, keySpans[span], keySpans[span + 1], data, from, to);
    }
    if (keySpanCount == keySpans.length) {
      keySpans = Arrays.copyOf(keySpans, 2 * keySpanCount);
    }
    keySpans[keySpanCount++] = from;
    keySpans[keySpanCount++] = to;
  }

  private int array(int open, int matched, int depth) {
    boolean isInside = matched >= keys.length;
    int wanted = matched == OFF_PATH || isInside ? Integer.MAX_VALUE : path.get(matched).index();
    if (depth > MAX_DEPTH || wanted < 0) {
      return GIVE_UP;
    }
    int count = 0;
    int at = skipSpace(open + 1);
    for (boolean hasMore = peek(at) != ']'; hasMore; count++) {
      at = value(at, isInside || count == wanted ? matched + 1 : OFF_PATH, depth);
      if (at == GIVE_UP) {
        return GIVE_UP;
      }
      at = skipSpace(at);
      hasMore = peek(at) == ',';
      at = hasMore ? skipSpace(at + 1) : at;
    }
    memberCount = isInside ? count : memberCount;
    return peek(at) == ']' ? at + 1 : GIVE_UP;
  }

  private int number(int from, boolean isWanted) {
    int first = peek(from) == '-' ? from + 1 : from;
    int point = peek(first) == '0' ? first + 1 : digits(first, MAX_DIGITS);
    int at = point != GIVE_UP && peek(point) == '.' ? digits(point + 1, MAX_DIGITS) : point;
    if (at != GIVE_UP && (peek(at) == 'e' || peek(at) == 'E')) {
      numberForms = isWanted ? ANY_FORM : numberForms;
      boolean signed = peek(at + 1) == '+' || peek(at + 1) == '-';
      return digits(at + (signed ? 2 : 1), MAX_EXPONENT_DIGITS);
    }
    if (isWanted && at != GIVE_UP) {
      numberForms = Math.max(numberForms, formOf(from, first, point, at));
    }
    return at;
  }

  /**
   * Parsers drop the sign of a zero, and give small numbers an exponent. A double also loses zeros
   * at its end.
   */
  private int formOf(int from, int first, int point, int to) {
    int significant = first;
    while (significant < to && (data[significant] == '0' || data[significant] == '.')) {
      significant++;
    }
    if ((significant == to && first > from) || significant - first > 4) {
      return ANY_FORM;
    }
    boolean isShort =
        point - first <= 7 && to - first <= 16 && (data[to - 1] != '0' || to == point + 2);
    return to == point ? WHOLE : isShort ? SHORT_FRACTIONS : FRACTIONS;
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

  private int digits(int from, int most) {
    int at = from;
    while (peek(at) >= '0' && peek(at) <= '9') {
      at++;
    }
    return at > from && at - from <= most ? at : GIVE_UP;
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

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
