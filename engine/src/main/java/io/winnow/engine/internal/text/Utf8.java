package io.winnow.engine.internal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads UTF-8 where it lies, eight bytes at a time where it can. */
public final class Utf8 {
  public static final long ONES = 0x0101010101010101L;
  public static final long HIGH_BITS = ONES << 7;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8() {}

  public static long word(byte[] data, int at) {
    return (long) WORDS.get(data, at);
  }

  public static void putWord(byte[] data, int at, long word) {
    WORDS.set(data, at, word);
  }

  /** Where the byte first stands; -1 if nowhere. */
  public static int indexOf(byte[] data, int from, int to, byte wanted) {
    long pattern = ONES * (wanted & 0xFF);
    int at = from;
    for (; at < to && at <= data.length - Long.BYTES; at += Long.BYTES) {
      long differences = word(data, at) ^ pattern;
      // Subtracting borrows only from a zero byte, so the lowest flag is exact.
      long flags = (differences - ONES) & ~differences & HIGH_BITS;
      if (flags != 0) {
        at += Long.numberOfTrailingZeros(flags) / Byte.SIZE;
        break;
      }
    }
    while (at < to && data[at] != wanted) {
      at++;
    }
    return at < to ? at : -1;
  }

  public static int codePointCount(byte[] data, int from, int to) {
    int count = to - from;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = word(data, at);
      count -= Long.bitCount(word & ~(word << 1) & HIGH_BITS);
    }
    for (; at < to; at++) {
      count -= continues(data[at]) ? 1 : 0;
    }
    return count;
  }

  public static boolean continues(byte unit) {
    return (unit & 0xC0) == 0x80;
  }

  /** Where the code point that starts here ends. */
  public static int next(byte[] data, int start, int to) {
    int at = start + 1;
    while (at < to && continues(data[at])) {
      at++;
    }
    return at;
  }

  /** The code point in those bytes, or U+FFFD if they are none. */
  public static int decode(byte[] data, int from, int to) {
    if (data[from] >= 0) {
      return data[from];
    }
    int code = data[from] & (0x7F >> (to - from));
    for (int at = from + 1; at < to; at++) {
      code = code << 6 | (data[at] & 0x3F);
    }
    return to - from > 1 && Character.isValidCodePoint(code) ? code : 0xFFFD;
  }
}
