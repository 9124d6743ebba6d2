package io.winnow.engine.internal.kernel.simd;

import io.winnow.core.internal.column.Bits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Plain loops that the JIT vectorises with no JVM flag. It does so only over arrays, all at the
 * same index, so values are first copied; copying little at a time lets the processor fetch what
 * comes next meanwhile. Each long is treated as several lanes, so one loop serves every width.
 *
 * <p>A pass takes two of the {@link Transposer}'s chunks.
 */
public final class PortableLanes implements Lanes {
  private static final int PASS_LONGS = 2 * Transposer.WORDS;
  private static final int PASS_BYTES = PASS_LONGS * Long.BYTES;

  private static final int WINDOW_LONGS = WINDOW_BYTES / Long.BYTES;

  private final long[] first = new long[PASS_LONGS];
  private final long[] second = new long[PASS_LONGS];
  private final long[] third = new long[WINDOW_LONGS];
  private final long[] marks = new long[PASS_LONGS];
  private final long[] results = new long[Transposer.WORDS];

  @Override
  public void selectRanges(
      ByteBuffer values, int widthBytes, int rowCount, LaneRange[] ranges, long[] result) {
    int bytes = rowCount * widthBytes;
    LongBuffer longs = longsAt(values, 0, bytes);
    for (LaneRange range : ranges) {
      for (int at = 0; at < bytes; at += PASS_BYTES) {
        load(values, longs, at, bytes, first);
        Loops.markOutside(first, marks, range);
      }
      collect(widthBytes, bytes);
    }
    Transposer.of(widthBytes).drain(results, result, Bits.wordsFor(rowCount));
  }

  @Override
  public void compare(
      ByteBuffer left,
      ByteBuffer right,
      int widthBytes,
      int rowCount,
      boolean equal,
      long[] result) {
    int bytes = rowCount * widthBytes;
    LongBuffer leftLongs = longsAt(left, 0, bytes);
    LongBuffer rightLongs = longsAt(right, 0, bytes);
    long tops = LaneRange.topsOf(widthBytes);
    for (int at = 0; at < bytes; at += PASS_BYTES) {
      load(left, leftLongs, at, bytes, first);
      load(right, rightLongs, at, bytes, second);
      Loops.markFailures(first, second, marks, tops, equal);
    }
    collect(widthBytes, bytes);
    Transposer.of(widthBytes).drain(results, result, Bits.wordsFor(rowCount));
  }

  @Override
  public void findAnchors(ByteBuffer text, int from, int length, Anchors anchors, long[] result) {
    LongBuffer atFirst = longsAt(text, from, length);
    LongBuffer atMiddle = longsAt(text, from + anchors.middleOffset(), length);
    LongBuffer atLast = longsAt(text, from + anchors.lastOffset(), length);
    int longs = length / Long.BYTES;
    int windows = 0;
    Arrays.fill(result, 0);
    for (int at = 0; at < longs; at += WINDOW_LONGS, windows++) {
      int count = Math.min(WINDOW_LONGS, longs - at);
      atFirst.get(at, first, 0, count);
      atMiddle.get(at, second, 0, count);
      atLast.get(at, third, 0, count);
      Loops.markPlaces(first, second, third, result, anchors);
    }
    for (int i = 0; windows < Byte.SIZE && i < WINDOW_LONGS; i++) {
      result[i] >>>= Byte.SIZE - windows;
    }
  }

  private static LongBuffer longsAt(ByteBuffer buffer, int from, int length) {
    return buffer.slice(from, length).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  private static void load(ByteBuffer values, LongBuffer longs, int at, int end, long[] pass) {
    int count = Math.min(PASS_BYTES, end - at) / Long.BYTES;
    longs.get(at / Long.BYTES, pass, 0, count);
    if (count < PASS_LONGS) {
      long tail = 0;
      for (int i = end - 1; i >= at + count * Long.BYTES; i--) {
        tail = tail << Byte.SIZE | (values.get(i) & 0xFF);
      }
      pass[count] = tail;
    }
  }

  /** Adds the rows that have no mark to the results, and clears the marks. */
  private void collect(int widthBytes, int bytes) {
    int passes = (bytes + PASS_BYTES - 1) / PASS_BYTES;
    int shift = widthBytes * Byte.SIZE - 2 * passes;
    System.arraycopy(marks, Transposer.WORDS, first, 0, Transposer.WORDS);
    for (int i = 0; i < results.length; i++) {
      results[i] |= ~((marks[i] >>> 1 | first[i]) >>> shift);
    }
    Arrays.fill(marks, 0);
  }
}
