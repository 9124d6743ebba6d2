package io.winnow.store.internal.statistics;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.cache.FileCache;
import org.jspecify.annotations.Nullable;

/** The statistics gathered so far from the blocks of one file. Thread-safe. */
public final class FileStatistics {
  private static final int PAGE_BLOCKS = 64;
  private static final int PAGE_OVERHEAD_BYTES = 200;
  private static final int NUMBER_ENTRY_BYTES = 88;
  private static final int OTHER_ENTRY_BYTES = 280;

  private record PageKey(int column, long page) {}

  private final FileCache cache;
  private final long blockCount;

  public FileStatistics(FileCache cache, long blockCount) {
    this.cache = cache;
    this.blockCount = blockCount;
  }

  public @Nullable ColumnStatistics get(int column, long block) {
    ColumnStatistics[] page =
        cache.get(new PageKey(column, block / PAGE_BLOCKS), ColumnStatistics[].class);
    return page == null ? null : page[(int) (block % PAGE_BLOCKS)];
  }

  public ColumnStatistics gather(int column, long block, Column values) {
    ColumnStatistics statistics = Statistics.of(values);
    PageKey key = new PageKey(column, block / PAGE_BLOCKS);
    ColumnStatistics[] page = cache.get(key, ColumnStatistics[].class);
    if (page == null) {
      int length = (int) Math.min(PAGE_BLOCKS, blockCount - key.page * PAGE_BLOCKS);
      Kind kind = values.type().kind();
      boolean large = kind == Kind.TEXT || kind == Kind.BINARY || kind == Kind.DECIMAL;
      long sizeBytes =
          PAGE_OVERHEAD_BYTES + (long) length * (large ? OTHER_ENTRY_BYTES : NUMBER_ENTRY_BYTES);
      page =
          cache.putIfAbsent(key, ColumnStatistics[].class, new ColumnStatistics[length], sizeBytes);
    }
    // A record may be published by a race: another thread sees all of it or none.
    page[(int) (block % PAGE_BLOCKS)] = statistics;
    return statistics;
  }
}
