package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * A join's integer build keys, for the probe side's scan: a plain bitmap while it is small or
 * dense, a RoaringBitmap for sparse keys within 32 bits of each other, and otherwise only their
 * range.
 */
final class DynamicFilterKeys implements KeySet {
  private static final long PLAIN_SPAN = 1 << 23;
  private static final long PLAIN_SPAN_PER_KEY = 128;
  private static final int ROARING_BYTES_PER_KEY = 8;

  private final long minimum;
  private final long maximum;
  private final long size;
  private final long @Nullable [] plain;
  private final @Nullable RoaringBitmap sparse;

  DynamicFilterKeys(LongVector keys, MemoryReservation memory) {
    long[] values = keys.values();
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int row = 0; row < keys.size(); row++) {
      if (!keys.isNull(row)) {
        least = Math.min(least, values[row]);
        greatest = Math.max(greatest, values[row]);
      }
    }
    minimum = least;
    maximum = greatest;
    long span = maximum - minimum;
    boolean fits = minimum <= maximum && span >= 0 && span < 1L << Integer.SIZE;
    boolean isPlain = fits && span < PLAIN_SPAN + PLAIN_SPAN_PER_KEY * keys.size();
    plain = isPlain ? plainBitmap(keys, memory) : null;
    sparse = fits && !isPlain ? roaringBitmap(keys, memory) : null;
    size =
        plain != null
            ? Bits.count(plain)
            : sparse != null ? sparse.getLongCardinality() : keys.size();
  }

  private long[] plainBitmap(LongVector keys, MemoryReservation memory) {
    long[] bitmap = memory.newLongs((maximum - minimum) / Long.SIZE + 1);
    for (int row = 0; row < keys.size(); row++) {
      if (!keys.isNull(row)) {
        long offset = keys.values()[row] - minimum;
        bitmap[(int) (offset >>> 6)] |= 1L << offset;
      }
    }
    return bitmap;
  }

  private RoaringBitmap roaringBitmap(LongVector keys, MemoryReservation memory) {
    memory.reserve((long) ROARING_BYTES_PER_KEY * keys.size());
    int[] offsets =
        IntStream.range(0, keys.size())
            .filter(row -> !keys.isNull(row))
            .map(row -> (int) (keys.values()[row] - minimum))
            .toArray();
    return RoaringBitmap.bitmapOfUnordered(offsets);
  }

  @Override
  public boolean contains(long key) {
    if (key < minimum || key > maximum) {
      return false;
    }
    long offset = key - minimum;
    if (plain != null) {
      return (plain[(int) (offset >>> 6)] >>> offset & 1) != 0;
    }
    return sparse == null || sparse.contains((int) offset);
  }

  @Override
  public long minimum() {
    return minimum;
  }

  @Override
  public long maximum() {
    return maximum;
  }

  @Override
  public long size() {
    return size;
  }
}
