package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.engine.internal.kernel.simd.Anchors;

/** Passes the rows that equal a member of a set of any size. */
final class MemberSieve implements Sieve {
  private final ByteSpans members;
  private final boolean ignoreCase;

  /** A member's position plus one, or 0 in a free slot. */
  private final int[] slots;

  MemberSieve(ByteSpans members, int count, boolean ignoreCase) {
    this.members = members;
    this.ignoreCase = ignoreCase;
    this.slots = new int[Integer.highestOneBit(count + 1) * 8];
    for (int member = 0; member < count; member++) {
      int slot = (int) hash(members, member) & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = member + 1;
    }
  }

  @Override
  public void sift(ByteSpans spans, long[] rows, int count, int rowCount, KernelScratch scratch) {
    Bitmaps.list(rows, rowCount, scratch.rows);
    for (int i = 0; i < count; i++) {
      int row = scratch.rows[i];
      long hash = hash(spans, row);
      if (hash < 0) {
        Bits.set(spans.unsure, row);
      }
      scratch.keys[i] = contains(spans, row, (int) hash) ? 1 : 0;
    }
    Bitmaps.fromFlags(scratch.keys, scratch.rows, count, rowCount, rows);
  }

  private boolean contains(ByteSpans spans, int row, int hash) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (isMember(spans, row, slots[slot] - 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean isMember(ByteSpans spans, int row, int member) {
    int at = spans.starts[row];
    int end = spans.ends[row];
    int shift = members.starts[member] - at;
    if (members.ends[member] != end + shift) {
      return false;
    }
    for (; at < end; at += Long.BYTES) {
      if (fold(spans.wordBefore(at, end)) != fold(members.wordBefore(at + shift, end + shift))) {
        return false;
      }
    }
    return true;
  }

  /** A hash in the low half; negative if case is ignored and a byte is outside ASCII. */
  private long hash(ByteSpans spans, int row) {
    int end = spans.ends[row];
    long hash = (long) end - spans.starts[row];
    long seen = 0;
    for (int at = spans.starts[row]; at < end; at += Long.BYTES) {
      long word = spans.wordBefore(at, end);
      seen |= word;
      hash = Long.rotateLeft(hash * 0xC2B2AE3D27D4EB4FL, 29) ^ fold(word);
    }
    return ignoreCase && (seen & Anchors.TOPS) != 0 ? -1 : KeyMatcher.hash(hash) & 0xFFFFFFFFL;
  }

  private long fold(long word) {
    return ignoreCase ? word | ByteSpans.letterCaseBits(word) : word;
  }

  @Override
  public double estimatedNanosPerRow() {
    return 8;
  }
}
