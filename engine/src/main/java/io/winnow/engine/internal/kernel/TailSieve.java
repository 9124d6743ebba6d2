package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Passes the rows that have the last seven bytes, or all if there are fewer, of a member of a small
 * set. A hash with no collisions among the members makes that one look-up and no branch.
 */
final class TailSieve implements Sieve {
  /** A tail tells a value shorter than this from all others. */
  static final int TAIL_BYTES = 7;

  private static final int MAX_MEMBERS = 64;
  private static final int MAX_TRIES = 64;

  private final long[] slots;
  private final long multiplier;
  private final int shift;

  private TailSieve(long[] slots, long multiplier) {
    this.slots = slots;
    this.multiplier = multiplier;
    this.shift = Long.SIZE - Integer.numberOfTrailingZeros(slots.length);
  }

  /** Null if there are too many members, or no such hash was found. */
  static @Nullable TailSieve of(ByteSpans members, int count) {
    if (count == 0 || count > MAX_MEMBERS) {
      return null;
    }
    long[] slots = new long[Integer.highestOneBit(count * count) * 2];
    SplittableRandom random = new SplittableRandom(0);
    for (int attempt = 0; attempt < MAX_TRIES; attempt++) {
      TailSieve sieve = new TailSieve(slots, random.nextLong() | 1);
      if (sieve.fill(members, count)) {
        return sieve;
      }
    }
    return null;
  }

  private boolean fill(ByteSpans members, int count) {
    // No tail has this length.
    Arrays.fill(slots, -1);
    for (int i = 0; i < count; i++) {
      long tail = tail(members.data, members.starts[i], members.ends[i]);
      int slot = slotOf(tail);
      if (slots[slot] != -1 && slots[slot] != tail) {
        return false;
      }
      slots[slot] = tail;
    }
    return true;
  }

  private int slotOf(long tail) {
    return (int) ((tail * multiplier) >>> shift);
  }

  private static long tail(ByteBuffer data, int start, int end) {
    int kept = Math.min(end - start, TAIL_BYTES);
    return (ByteSpans.word(data, end - Long.BYTES) & ~(-1L >>> (kept * Byte.SIZE))) | kept;
  }

  @Override
  public void sift(ByteSpans spans, long[] rows, int count, int rowCount, KernelScratch scratch) {
    spans.fetchEdges(rows, count, rowCount, true, scratch.rows);
    for (int w = 0, words = Bits.wordsFor(rowCount); w < words; w++) {
      rows[w] = siftWord(spans.data, spans.starts, spans.ends, w * Long.SIZE, rows[w]);
    }
  }

  private long siftWord(ByteBuffer data, int[] starts, int[] ends, int base, long rows) {
    long passed = 0;
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      long tail = tail(data, starts[base + bit], ends[base + bit]);
      passed |= Bitmaps.isZero(slots[slotOf(tail)] ^ tail) << bit;
    }
    return passed;
  }

  @Override
  public double estimatedNanosPerRow() {
    return 3.5;
  }
}
