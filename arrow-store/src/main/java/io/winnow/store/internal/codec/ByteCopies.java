package io.winnow.store.internal.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * The copies that LZ4 and ZSTD decode to. They may write past their end, but never past a limit.
 */
final class ByteCopies {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** Most copies are no longer than this, and take two words and no loop. */
  private static final int SHORT_BYTES = 2 * Long.BYTES;

  /** For a period of 1 to 7 bytes, the factor that repeats it through a word. */
  private static final long[] REPEATS = {
    0,
    0x0101010101010101L,
    0x0001000100010001L,
    0x0001000001000001L,
    0x0000000100000001L,
    0x0000010000000001L,
    0x0001000000000001L,
    0x0100000000000001L
  };

  /** For those periods, the most bytes of a word that hold whole ones. */
  private static final int[] STRIDES = {0, 8, 8, 6, 8, 5, 6, 7};

  private ByteCopies() {}

  static long longAt(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static int intAt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  /** A little-endian number of up to seven bytes. */
  static long numberAt(byte[] bytes, int at, int length) {
    long number = 0;
    for (int i = length - 1; i >= 0; i--) {
      number = number << Byte.SIZE | (bytes[at + i] & 0xFF);
    }
    return number;
  }

  static void literals(byte[] input, int from, byte[] output, int at, int length, int limit) {
    if (length <= SHORT_BYTES && at <= limit - SHORT_BYTES && from <= input.length - SHORT_BYTES) {
      LONGS.set(output, at, longAt(input, from));
      LONGS.set(output, at + Long.BYTES, longAt(input, from + Long.BYTES));
    } else {
      System.arraycopy(input, from, output, Objects.checkFromIndexSize(at, length, limit), length);
    }
  }

  /**
   * Repeats what lies {@code distance} back, which is at least 1 and may be less than the length.
   */
  static void match(byte[] output, int at, int distance, int length, int limit) {
    if (length <= SHORT_BYTES && distance >= Long.BYTES && at <= limit - SHORT_BYTES) {
      LONGS.set(output, at, longAt(output, at - distance));
      LONGS.set(output, at + Long.BYTES, longAt(output, at - distance + Long.BYTES));
    } else {
      unusualMatch(output, at, distance, length, limit);
    }
  }

  private static void unusualMatch(byte[] output, int from, int distance, int length, int limit) {
    int end = Objects.checkFromIndexSize(from, length, limit) + length;
    int wordsEnd = Math.min(end, limit - Long.BYTES);
    int at = from;
    if (distance >= Long.BYTES) {
      for (; at < wordsEnd; at += Long.BYTES) {
        LONGS.set(output, at, longAt(output, at - distance));
      }
    } else if (at < wordsEnd) {
      long period = longAt(output, at - distance) & ((1L << (distance * Byte.SIZE)) - 1);
      long word = period * REPEATS[distance];
      for (int stride = STRIDES[distance]; at < wordsEnd; at += stride) {
        LONGS.set(output, at, word);
      }
    }
    for (; at < end; at++) {
      output[at] = output[at - distance];
    }
  }
}
