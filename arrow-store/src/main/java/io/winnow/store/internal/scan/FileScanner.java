package io.winnow.store.internal.scan;

import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.CacheUse;
import io.winnow.core.internal.table.TableScanner;
import java.util.BitSet;
import java.util.concurrent.atomic.LongAdder;

/** One query's pass over the files of a table. */
final class FileScanner implements TableScanner {
  private final FileTable table;
  private final long queryNumber;
  private final LongAdder fromCache = new LongAdder();
  private final LongAdder fromFiles = new LongAdder();

  FileScanner(FileTable table, long queryNumber) {
    this.table = table;
    this.queryNumber = queryNumber;
  }

  long queryNumber() {
    return queryNumber;
  }

  void count(boolean cached) {
    (cached ? fromCache : fromFiles).increment();
  }

  @Override
  public BlockReader newReader() {
    return new TableReader(table, this, new BitSet());
  }

  @Override
  public CacheUse cacheUse() {
    return new CacheUse(fromCache.sum(), fromFiles.sum());
  }
}
