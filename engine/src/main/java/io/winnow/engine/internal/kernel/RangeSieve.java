package io.winnow.engine.internal.kernel;

import io.winnow.engine.internal.expr.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Passes the rows that lie in ranges of bytes. The ranges' ends cut all values into stretches that
 * are in and out by turns.
 */
final class RangeSieve implements Sieve {
  /** The least value of each stretch but the first. */
  private final ByteSpans cuts;

  private final int cutCount;
  private final long[] cutWords;
  private final int firstStretchIn;

  RangeSieve(List<ValueSet.Range> ranges) {
    List<byte[]> values = new ArrayList<>();
    for (ValueSet.Range range : ranges) {
      if (range.low() != null) {
        values.add(cut(range.low(), !range.lowIncluded()));
      }
      if (range.high() != null) {
        values.add(cut(range.high(), range.highIncluded()));
      }
    }
    cuts = ByteSpans.of(values);
    cutCount = values.size();
    cutWords = IntStream.range(0, cutCount).mapToLong(cut -> leadingWord(cuts, cut)).toArray();
    firstStretchIn = !ranges.isEmpty() && ranges.get(0).low() == null ? 1 : 0;
  }

  /** The value that comes next after any other is that one with a zero byte added. */
  private static byte[] cut(Object bound, boolean after) {
    byte[] bytes = BytesLeaves.bytesOf(bound);
    return after ? Arrays.copyOf(bytes, bytes.length + 1) : bytes;
  }

  @Override
  public void sift(ByteSpans spans, long[] rows, int count, int rowCount, KernelScratch scratch) {
    Bitmaps.list(rows, rowCount, scratch.rows);
    for (int i = 0; i < count; i++) {
      scratch.keys[i] = (cutsUpTo(spans, scratch.rows[i]) & 1) ^ firstStretchIn;
    }
    Bitmaps.fromFlags(scratch.keys, scratch.rows, count, rowCount, rows);
  }

  /** Up to seven bytes, which order as their value does, and whose difference cannot overflow. */
  private static long leadingWord(ByteSpans spans, int row) {
    int start = spans.starts[row];
    return start == spans.ends[row]
        ? 0
        : Long.reverseBytes(spans.wordBefore(start, spans.ends[row])) >>> Byte.SIZE;
  }

  private int cutsUpTo(ByteSpans spans, int row) {
    long word = leadingWord(spans, row);
    int low = 0;
    // With no branch, since rows fall on either side at random.
    for (int length = cutCount; length > 0; length /= 2) {
      int below = (int) ((cutWords[low + length / 2] - word) >> 63);
      low += below & (length - length / 2);
    }
    for (int high = low < cutCount && cutWords[low] == word ? cutCount : low; low < high; ) {
      int middle = (low + high) >>> 1;
      if (spans.compare(row, cuts, middle) >= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public double estimatedNanosPerRow() {
    return 8;
  }
}
