package io.winnow.store.internal.compact;

import org.jspecify.annotations.Nullable;

/** What objects take of the heap. */
final class HeapSizes {
  private static final int BLOCK_BYTES = 64;
  private static final int ARRAY_BYTES = 16;

  /** G1 aims at 2,048 regions, of 1 to 32 MB. */
  private static final long REGION_BYTES =
      Math.min(
          32 << 20,
          Math.max(1 << 20, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 1024 - 1)));

  private HeapSizes() {}

  /** A block's own object and its validity. */
  static long ofBlock(long @Nullable [] validity) {
    return BLOCK_BYTES + (validity == null ? 0 : ofArray(validity.length, Long.BYTES));
  }

  /** G1 gives whole regions to an array of half a region or more. */
  static long ofArray(int length, int elementBytes) {
    long bytes = ARRAY_BYTES + (long) length * elementBytes;
    return bytes < REGION_BYTES / 2 ? bytes : (bytes + REGION_BYTES - 1) & -REGION_BYTES;
  }
}
