package io.winnow.store.internal.cache;

import io.winnow.core.internal.type.DataType;
import io.winnow.store.internal.compact.BlockEncoder;

/** One column of one version of a file, as the cache needs to know it. */
public record ColumnSource(
    CacheKey file, int index, DataType type, long rowCount, long blockCount) {
  /** A few bytes of a file can declare any number of rows. */
  private static final int MAX_BLOCKS = 1 << 20;

  boolean isCacheable() {
    return BlockEncoder.accepts(type) && blockCount <= MAX_BLOCKS;
  }
}
