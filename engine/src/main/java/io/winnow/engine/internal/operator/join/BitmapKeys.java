package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Exactly a join's whole-number keys, as one bit for each number in their range. */
final class BitmapKeys implements KeySet {
  private static final long SPAN = 1 << 23;
  private static final long SPAN_PER_KEY = 128;
  private static final int MAX_LISTED_RANGES = 16;

  /** Ranges that are each a run of keys, such as the days of a month, are listed in more number. */
  private static final int MAX_LISTED_RUNS = 512;

  private static final int MIN_KEYS_PER_RUN = 16;

  private static final int MIN_MARGIN = 1 << 12;
  private static final int MAX_MARGIN = 1 << 18;
  private static final int MAX_LOOKED_UP_PLANES = 24;

  private final long minimum;
  private final long width;

  /** Clear bits on either side, so that a block whose range sticks out needs no test of bounds. */
  private final int margin;

  /** Bit i + margin stands for the minimum plus i. */
  private final long[] bits;

  private final long size;
  private final boolean hasRepeats;
  private final @Nullable ValueSet listed;

  private BitmapKeys(LongVector keys, long minimum, long width, MemoryReservation memory) {
    this.minimum = minimum;
    this.width = width;
    this.margin = (int) Math.min(MAX_MARGIN, MIN_MARGIN + width);
    this.bits = memory.newLongs((width + 2L * margin) / Long.SIZE + 1);
    long[] values = keys.values();
    int present = 0;
    for (int row = 0; row < keys.size(); row++) {
      if (!keys.isNull(row)) {
        long bit = values[row] - minimum + margin;
        bits[(int) (bit >>> 6)] |= 1L << bit;
        present++;
      }
    }
    this.size = Bits.count(bits);
    this.hasRepeats = size < present;
    this.listed = list(keys.type());
  }

  /** Null for other types, if there is no key, or if they lie too far apart. */
  static @Nullable BitmapKeys of(Vector values, MemoryReservation memory) {
    Kind kind = values.type().kind();
    if (!(values instanceof LongVector keys)
        || !(kind.isInteger() || kind.hasTicks() || kind == Kind.DATE)) {
      return null;
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int row = 0; row < keys.size(); row++) {
      if (!keys.isNull(row)) {
        least = Math.min(least, keys.values()[row]);
        greatest = Math.max(greatest, keys.values()[row]);
      }
    }
    long span = greatest - least;
    boolean fits =
        least <= greatest
            && span >= 0
            && span < Math.min(1 << 30, SPAN + SPAN_PER_KEY * keys.size())
            && memory.query().canPin(span / Byte.SIZE);
    return fits ? new BitmapKeys(keys, least, span + 1, memory) : null;
  }

  private @Nullable ValueSet list(DataType type) {
    long most = Math.max(MAX_LISTED_RANGES, Math.min(MAX_LISTED_RUNS, size / MIN_KEYS_PER_RUN));
    List<ValueSet.Range> ranges = new ArrayList<>();
    long low = 0;
    long carry = 0;
    for (int word = 0; word < bits.length && ranges.size() <= most; word++) {
      // A bit that differs from the one before it starts a range, or follows its end.
      for (long edges = bits[word] ^ (bits[word] << 1 | carry); edges != 0; edges &= edges - 1) {
        long key = minimum - margin + (long) word * Long.SIZE + Long.numberOfTrailingZeros(edges);
        if ((bits[word] & edges & -edges) != 0) {
          low = key;
        } else {
          ranges.add(new ValueSet.Range(low, true, key - 1, true));
        }
      }
      carry = bits[word] >>> 63;
    }
    return ranges.size() <= most ? new ValueSet(type, ranges) : null;
  }

  boolean hasRepeats() {
    return hasRepeats;
  }

  /** 1 or 0, without a branch: a key out of range looks at bit 0. */
  private long bitOf(long key) {
    long offset = key - minimum;
    int bit = (int) ((offset + margin) & ((~offset & (offset - width)) >> 63));
    return bits[bit >>> 6] >>> bit & 1;
  }

  @Override
  public boolean contains(long key) {
    return bitOf(key) != 0;
  }

  @Override
  public void test(long[] keys, int count, long[] bitmap) {
    for (int first = 0; first < count; first += Long.SIZE) {
      long word = 0;
      for (int i = Math.min(count, first + Long.SIZE) - 1; i >= first; i--) {
        word = word + word + bitOf(keys[i]);
      }
      bitmap[first >>> 6] = word;
    }
  }

  @Override
  public boolean test(SlicedColumn column, long[] bitmap) {
    int planeCount = column.planes().planeCount();
    long first = column.leastKey() - minimum;
    boolean fits =
        column.isExact()
            && planeCount <= MAX_LOOKED_UP_PLANES
            && first >= -margin
            && first <= width + margin - (1L << planeCount)
            && (first < 0) == (column.leastKey() < minimum);
    if (fits) {
      column.planes().lookUp(bits, (int) first + margin, bitmap);
    }
    return fits;
  }

  @Override
  public boolean mayHaveAny(long least, long greatest) {
    if (least > maximum() || greatest < minimum) {
      return false;
    }
    int last = (int) (Math.min(greatest, maximum()) - minimum + margin) >>> 6;
    int word = (int) (Math.max(least, minimum) - minimum + margin) >>> 6;
    while (word <= last && bits[word] == 0) {
      word++;
    }
    return word <= last;
  }

  @Override
  public @Nullable ValueSet listed() {
    return listed;
  }

  @Override
  public long minimum() {
    return minimum;
  }

  @Override
  public long maximum() {
    return minimum + width - 1;
  }

  @Override
  public long size() {
    return size;
  }
}
