package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Block;
import java.util.Arrays;

/**
 * One thread's comparisons on bit planes. Each step is a loop over the words of a whole block,
 * which the JIT vectorises because all its arrays have the same index. So planes are first copied
 * to arrays of their own, which also streams them from memory. Bits past a block's end are
 * arbitrary.
 */
final class PlaneComparator {
  private static final int WORDS = Block.MAX_ROWS / Long.SIZE;

  private final long[][] planes = new long[Integer.SIZE][];
  private int planeCount;
  private final long[] first = new long[WORDS];
  private final long[] second = new long[WORDS];

  /** For the caller's results. */
  final long[] found = new long[WORDS];

  final long[] tied = new long[WORDS];

  /** Keeps the JIT from dropping the loads that only fetch. */
  long fetchedSum;

  /** Takes up the codes, without their lowest bits. */
  void load(BitPlanes source, int droppedBits) {
    planeCount = source.planeCount() - droppedBits;

    for (int i = 0; i < planeCount; i++) {
      if (planes[i] == null) {
        planes[i] = new long[WORDS];
      }
      source.copyPlane(droppedBits + i, planes[i]);
    }
  }

  /** Adds the rows whose code lies from low to high. The low bound is not past the planes. */
  void addRange(long low, long high, long[] result) {
    if (low == high) {
      Arrays.fill(first, -1L);
      for (int i = 0; i < planeCount; i++) {
        andFlipped(first, planes[i], (low >>> i & 1) - 1);
      }
    } else {
      findAtLeast(low, first);
      if ((high + 1) >>> planeCount == 0) {
        findAtLeast(high + 1, second);
        andFlipped(first, second, -1L);
      }
    }
    or(result, first);
  }

  /**
   * From the lowest bit up: where the bound has a 1, a row must have one too and have reached the
   * bound so far; where it has a 0, either will do.
   */
  private void findAtLeast(long bound, long[] result) {
    Arrays.fill(result, -1L);
    for (int i = Long.numberOfTrailingZeros(bound); i < planeCount; i++) {
      if ((bound >>> i & 1) != 0) {
        andFlipped(result, planes[i], 0);
      } else {
        or(result, planes[i]);
      }
    }
  }

  /**
   * Leaves in {@link #found} the rows where the left code plus its offset equals, or else is less
   * than, the right plus its own. One offset is 0, and the other is below 2^32.
   */
  void compare(BitPlanes left, long leftOffset, BitPlanes right, long rightOffset, boolean equal) {
    long offset = leftOffset + rightOffset;
    int bits = Math.max(left.planeCount(), right.planeCount());
    bits = offset == 0 ? bits : Math.max(bits, BitPlanes.planesFor(offset)) + 1;
    long[] carries = tied;
    Arrays.fill(carries, 0);
    Arrays.fill(found, equal ? -1L : 0);
    for (int i = 0; i < bits; i++) {
      left.copyPlane(i, first);
      right.copyPlane(i, second);
      if (offset != 0) {
        addBit(leftOffset != 0 ? first : second, -(offset >>> i & 1), carries);
      }
      if (equal) {
        keepEqual(found, first, second);
      } else {
        updateLess(found, first, second);
      }
    }
  }

  /** Leaves in {@link #tied} the rows that have a bit in every one of these planes. */
  void findInAll(BitPlanes source, int[] planeNumbers, int count) {
    Arrays.fill(tied, -1L);
    for (int i = 0; i < count; i++) {
      fetchedSum += source.touch(planeNumbers[i]);
    }
    for (int i = 0; i < count; i++) {
      source.copyPlane(planeNumbers[i], first);
      andFlipped(tied, first, 0);
    }
  }

  /** A full adder for 64 rows at a time. */
  private static void addBit(long[] plane, long addend, long[] carries) {
    for (int w = 0; w < plane.length; w++) {
      long half = plane[w] ^ addend;
      long carry = carries[w];
      carries[w] = (plane[w] & addend) | (half & carry);
      plane[w] = half ^ carry;
    }
  }

  private static void keepEqual(long[] equal, long[] left, long[] right) {
    for (int w = 0; w < equal.length; w++) {
      equal[w] &= ~(left[w] ^ right[w]);
    }
  }

  /** Where the bits differ, the right one says whether the left is less, whatever lies below. */
  private static void updateLess(long[] less, long[] left, long[] right) {
    for (int w = 0; w < less.length; w++) {
      less[w] ^= (left[w] ^ right[w]) & (less[w] ^ right[w]);
    }
  }

  private static void andFlipped(long[] result, long[] plane, long flip) {
    for (int w = 0; w < result.length; w++) {
      result[w] &= plane[w] ^ flip;
    }
  }

  static void or(long[] result, long[] plane) {
    for (int w = 0; w < result.length; w++) {
      result[w] |= plane[w];
    }
  }
}
