package io.winnow.store.internal.cache;

import io.winnow.core.internal.table.ColumnForm;
import io.winnow.store.internal.compact.BlockEncoder;
import io.winnow.store.internal.compact.CompactBlock;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One column of one version of a file: how much it is used, and those of its blocks that are
 * cached. Any thread may look blocks up; all else is guarded by the {@link BlockCache}.
 */
final class CachedColumn {
  /** A use counts half as much after this many further queries. */
  private static final double HALF_LIFE_QUERIES = 8;

  /** What a block holds is final, so a thread that races with a writer sees all of one or none. */
  record Contents(@Nullable CompactBlock[] blocks, BlockEncoder encoder) {}

  /** Soft, so that the JVM takes the cache back before any query, or its host, runs out of heap. */
  static final class Holder extends SoftReference<Contents> {
    final CachedColumn column;

    Holder(CachedColumn column, Contents contents, ReferenceQueue<Contents> cleared) {
      super(contents, cleared);
      this.column = column;
    }
  }

  final CacheKey file;
  final int index;

  /** Tells apart columns of equal heat. */
  final long serial;

  final long firstQuery;
  long lastQuery;

  /** The logarithm of its uses, of which each weighs more than those of earlier queries. */
  double heat;

  /** Its heat before the latest query. */
  double earlierHeat = Double.NEGATIVE_INFINITY;

  volatile @Nullable Holder holder;
  long sizeBytes;

  /** What it last asked for in vain. */
  long refusedBytes;

  /** No more is built: its file is gone, or it has values that cannot be cached. */
  volatile boolean closed;

  private final AtomicInteger blockCount = new AtomicInteger();

  private volatile ColumnForm form = ColumnForm.STORED;

  CachedColumn(CacheKey file, int index, long serial, long query) {
    this.file = file;
    this.index = index;
    this.serial = serial;
    this.firstQuery = query;
    this.lastQuery = query;
    this.heat = query / HALF_LIFE_QUERIES;
  }

  void addUse(long query) {
    double weight = query / HALF_LIFE_QUERIES;
    lastQuery = query;
    earlierHeat = heat;
    heat = Math.max(heat, weight) + Math.log1p(Math.pow(2, -Math.abs(heat - weight))) / Math.log(2);
  }

  @Nullable Contents contents() {
    Holder held = holder;
    return held == null ? null : held.get();
  }

  int blockCount() {
    return blockCount.get();
  }

  /** That of the last block to be built. */
  ColumnForm form() {
    return form;
  }

  void put(Contents contents, int block, CompactBlock compact) {
    if (contents.blocks[block] == null) {
      contents.blocks[block] = compact;
      blockCount.incrementAndGet();
      form = compact.form();
    }
  }

  void clear() {
    holder = null;
    sizeBytes = 0;
    blockCount.set(0);
  }
}
