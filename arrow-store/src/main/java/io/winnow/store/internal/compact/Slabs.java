package io.winnow.store.internal.compact;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hands out room for the blocks of one column, as parts of arrays of one type. Thread-safe.
 *
 * <p>The garbage collector copies a new array that lives on, twice or more, and the pauses would
 * fall on later queries. G1 never copies an array of half a region or more. So a large column's
 * blocks share slabs of just one region.
 */
final class Slabs<A> {
  /** G1 aims at 2,048 regions, of 1 to 32 MB. */
  private static final int REGION_BYTES =
      (int)
          Math.min(
              32 << 20,
              Math.max(1 << 20, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 1024 - 1)));

  private static final int HEADER_BYTES = 32;

  /** A column of which only a few blocks are ever read should not hold a whole slab. */
  private static final int LOOSE_BYTES_FIRST = REGION_BYTES / 8;

  record Part<A>(A array, int start) {}

  private final IntFunction<A> newArray;
  private final int elementBytes;
  private final HeapAllowance allowance;
  private long takenBytes;
  private @Nullable A slab;
  private int used;

  Slabs(IntFunction<A> newArray, int elementBytes, HeapAllowance allowance) {
    this.newArray = newArray;
    this.elementBytes = elementBytes;
    this.allowance = allowance;
  }

  /** What an array takes of the heap. G1 gives whole regions to one of half a region or more. */
  static long heapBytes(long length, int elementBytes) {
    long bytes = HEADER_BYTES + length * elementBytes;
    return bytes < REGION_BYTES / 2 ? bytes : (bytes + REGION_BYTES - 1) & -REGION_BYTES;
  }

  /**
   * @param blocksToCome how many more parts like it may be wanted, this one included
   */
  synchronized Part<A> take(int length, long blocksToCome) {
    long bytes = (long) length * elementBytes;
    int slabLength = (REGION_BYTES - HEADER_BYTES) / elementBytes;
    takenBytes += bytes;
    if (slab == null || length > slabLength - used) {
      boolean fillsSlab = takenBytes > LOOSE_BYTES_FIRST && bytes * blocksToCome > REGION_BYTES / 2;
      if (!fillsSlab || length > slabLength / 4 || !allowance.tryReserve(REGION_BYTES)) {
        allowance.reserve(heapBytes(length, elementBytes));
        return new Part<>(newArray.apply(length), 0);
      }
      slab = newArray.apply(slabLength);
      used = 0;
    }
    used += length;
    return new Part<>(slab, used - length);
  }
}
