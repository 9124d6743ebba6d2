package io.winnow.core.internal.table;

/** One query's pass over a table. What it reads counts towards being cached. Thread-safe. */
public interface TableScanner {
  /** The caller closes it. */
  BlockReader newReader();

  /** Of all its readers so far. */
  default CacheUse cacheUse() {
    return CacheUse.NONE;
  }
}
