package io.winnow.engine.internal.rowstore;

import org.jspecify.annotations.Nullable;

/**
 * Up to a block of one partition's rows: one or more fragments back to back, in a page or in the
 * file.
 */
final class Extent {
  /** About what it takes of the heap itself. */
  static final int HEAP_BYTES = 48;

  final int partition;
  final int order;
  final int pageOffset;
  int rowCount;
  int lengthBytes;

  /** Null once it is on disk, by when the file offset is set. */
  volatile @Nullable Page page;

  long fileOffset;

  Extent(int partition, int order, Page page, int pageOffset, int lengthBytes, int rowCount) {
    this.partition = partition;
    this.order = order;
    this.page = page;
    this.pageOffset = pageOffset;
    this.lengthBytes = lengthBytes;
    this.rowCount = rowCount;
  }
}
