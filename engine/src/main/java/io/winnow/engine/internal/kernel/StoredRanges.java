package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.kernel.simd.LaneRange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * A set as ranges of the bit patterns that a column stores, so that signed and unsigned integers
 * and floats of every width share one dense loop.
 *
 * @param inverted whether the ranges hold what is not in the set, because that takes fewer
 */
record StoredRanges(Primitive primitive, LaneRange[] ranges, boolean inverted) {
  /** For UINT64 the keys are those of {@link KeyRanges#ofUnsigned}. */
  static StoredRanges of(KeyRanges set, Primitive primitive) {
    LaneRange[] inside = patterns(set, primitive);
    LaneRange[] outside = patterns(set.complement(), primitive);
    return inside.length <= outside.length
        ? new StoredRanges(primitive, inside, false)
        : new StoredRanges(primitive, outside, true);
  }

  private static LaneRange[] patterns(KeyRanges set, Primitive primitive) {
    List<LaneRange> ranges = new ArrayList<>();
    int width = primitive.widthBytes();
    long signedMax = Long.MAX_VALUE >>> (Long.SIZE - width * Byte.SIZE);
    for (int i = 0; i < set.size(); i++) {
      long low = set.lows()[i];
      long high = set.highs()[i];
      switch (primitive) {
        case FLOAT16, FLOAT32, FLOAT64 -> addFloats(ranges, primitive, low, high, signedMax);
        case UINT8, UINT16, UINT32 ->
            add(ranges, width, Math.max(low, 0), Math.min(high, 2 * signedMax + 1), 0);
        case UINT64 -> add(ranges, width, low, high, Long.MIN_VALUE);
        default -> add(ranges, width, Math.max(low, ~signedMax), Math.min(high, signedMax), 0);
      }
    }
    return ranges.toArray(new LaneRange[0]);
  }

  private static void add(List<LaneRange> ranges, int width, long low, long high, long bias) {
    if (low > high) {
      return;
    }
    long half = 1L << (width * Byte.SIZE - 1);
    if (Long.compareUnsigned(high - low, half) < 0) {
      ranges.add(LaneRange.of(width, low + bias, high - low));
    } else {
      ranges.add(LaneRange.of(width, low + bias, half - 1));
      ranges.add(LaneRange.of(width, low + bias + half, high - low - half));
    }
  }

  /**
   * Keys rise with the bits of a positive float, up to its NaNs. They fall with the magnitude of a
   * negative one, whose NaNs come last and have the highest key.
   */
  private static void addFloats(
      List<LaneRange> ranges, Primitive primitive, long low, long high, long maxMagnitude) {
    int width = primitive.widthBytes();
    long sign = maxMagnitude + 1;
    long nan = ValueOrder.sortKey(Double.NaN);
    long infinity = last(maxMagnitude, bits -> OrderedKeys.ofFloat(primitive, bits) < nan);
    long below = last(maxMagnitude, bits -> OrderedKeys.ofFloat(primitive, bits) < low);
    if (below < maxMagnitude) {
      add(
          ranges,
          width,
          below + 1,
          last(maxMagnitude, b -> OrderedKeys.ofFloat(primitive, b) <= high),
          0);
    }
    add(
        ranges,
        width,
        last(infinity, bits -> OrderedKeys.ofFloat(primitive, bits | sign) > high) + 1,
        last(infinity, bits -> OrderedKeys.ofFloat(primitive, bits | sign) >= low),
        sign);
    if (low <= nan && nan <= high) {
      add(ranges, width, infinity + 1, maxMagnitude, sign);
    }
  }

  /** The last of 0 to {@code max} to pass a test that holds up to some point; -1 if none does. */
  private static long last(long max, LongPredicate test) {
    long low = -1;
    long high = max;
    while (low < high) {
      long middle = high - ((high - low - 1) >>> 1);
      if (test.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
