package io.winnow.engine.internal.kernel;

import io.winnow.engine.internal.expr.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Passes the rows that lie in ranges of bytes. The ranges' ends cut all values into stretches that
 * are in and out by turns.
 */
final class RangeSieve implements Sieve {
  /** The least value of each stretch but the first. */
  private final ByteSpans cuts;

  private final int cutCount;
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
      int low = 0;
      int high = cutCount;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (spans.compare(scratch.rows[i], cuts, middle) >= 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      scratch.keys[i] = (low & 1) ^ firstStretchIn;
    }
    Bitmaps.fromFlags(scratch.keys, scratch.rows, count, rowCount, rows);
  }

  @Override
  public double estimatedNanosPerRow() {
    return 8;
  }
}
