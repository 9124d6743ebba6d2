package io.winnow.store.internal.cache;

import io.winnow.core.internal.table.Lease;
import io.winnow.store.internal.cache.CachedColumn.Contents;
import io.winnow.store.internal.cache.CachedColumn.Holder;
import io.winnow.store.internal.compact.BlockEncoder;
import io.winnow.store.internal.compact.CompactBlock;
import java.lang.ref.ReferenceQueue;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The column blocks that queries read often, within one bound. Thread-safe; a look-up takes no
 * lock.
 *
 * <p>When it is full, a column takes the place only of one that has been used far less. Were the
 * newest always let in, a scan larger than the cache would push out each block just before it came
 * round again.
 */
public final class BlockCache {
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
  private static final long DEFAULT_LIMIT_BYTES = HEAP_BYTES / 4;

  /** Nothing is built while more of the heap than this is in use. */
  private static final double CROWDED_HEAP_SHARE = 0.85;

  /** Of columns with no blocks, the uses of this many are remembered: about 2% of the heap. */
  private static final long MAX_EMPTY_COLUMNS = HEAP_BYTES >> 14;

  /** Three times the uses, as a difference in heat. Less would let chance swap columns for ever. */
  private static final double HEAT_MARGIN = Math.log(3) / Math.log(2);

  /** For the objects of a column that has blocks. */
  private static final int COLUMN_BYTES = 1000;

  private static final BlockCache SHARED = new BlockCache();

  private record ColumnKey(Path path, int column) {}

  private final Map<ColumnKey, CachedColumn> columns = new ConcurrentHashMap<>();
  private final NavigableSet<CachedColumn> coldestFirst =
      new TreeSet<>(
          Comparator.<CachedColumn>comparingDouble(column -> column.heat)
              .thenComparingLong(column -> column.serial));
  private final Set<CachedColumn> empty = new LinkedHashSet<>();
  private final ReferenceQueue<Contents> collected = new ReferenceQueue<>();
  private final Map<Object, OptionalLong> requests = new HashMap<>();
  private final AnswerCache answers = new AnswerCache(this);
  private volatile long limitBytes = DEFAULT_LIMIT_BYTES;
  private long sizeBytes;
  private long nextSerial;

  BlockCache() {}

  /** The one that all connections in this JVM share. */
  public static BlockCache shared() {
    return SHARED;
  }

  /**
   * Adds a user. The least size above 0 that any asks for is the bound. One that asks for 0 keeps
   * out of the cache, which is emptied if all do. The last bound stays while there are no users.
   */
  public synchronized Lease join(OptionalLong wantedBytes) {
    Object user = new Object();
    requests.put(user, wantedBytes);
    applyRequests();
    return () -> leave(user);
  }

  private synchronized void leave(Object user) {
    if (requests.remove(user) != null && !requests.isEmpty()) {
      applyRequests();
    }
  }

  private void applyRequests() {
    boolean wanted = requests.values().stream().anyMatch(request -> request.orElse(1) > 0);
    long least =
        requests.values().stream()
            .flatMapToLong(OptionalLong::stream)
            .filter(bytes -> bytes > 0)
            .min()
            .orElse(DEFAULT_LIMIT_BYTES);
    limitBytes = wanted ? least : 0;
    trim();
  }

  /** Drops what is past the bound. */
  synchronized void trim() {
    answers.trim(limitBytes);
    while (freeBytes() < 0) {
      clear(coldestFirst.first());
    }
  }

  private long freeBytes() {
    return limitBytes - sizeBytes - answers.sizeBytes();
  }

  public AnswerCache answers() {
    return answers;
  }

  public synchronized long sizeBytes() {
    dropCollected();
    return sizeBytes + answers.sizeBytes();
  }

  /** A scan's access to a column. It counts as a use. Null if the column cannot be cached now. */
  public @Nullable ColumnAccess use(ColumnSource source, long query, BuildBudget budget) {
    CachedColumn column =
        limitBytes > 0 && source.isCacheable()
            ? addUse(source.file(), source.index(), query)
            : null;
    return column == null
        ? null
        : new ColumnAccess(this, column, source, column.firstQuery == query ? null : budget);
  }

  /** Access that neither counts nor builds, as for a sample. Null if nothing is cached. */
  public @Nullable ColumnAccess peek(ColumnSource source) {
    CachedColumn column = find(source.file(), source.index());
    return column == null ? null : new ColumnAccess(this, column, source, null);
  }

  /** Drops all that is kept of a version that has been replaced or deleted. */
  public synchronized void forget(CacheKey file, int columnCount) {
    answers.forget(file);
    for (int index = 0; index < columnCount; index++) {
      CachedColumn column = find(file, index);
      if (column != null) {
        forget(column);
      }
    }
  }

  private @Nullable CachedColumn find(CacheKey file, int index) {
    CachedColumn column = columns.get(new ColumnKey(file.path(), index));
    return column != null && column.file.stamp().equals(file.stamp()) ? column : null;
  }

  private synchronized @Nullable CachedColumn addUse(CacheKey file, int index, long query) {
    ColumnKey key = new ColumnKey(file.path(), index);
    CachedColumn column = columns.get(key);
    if (column != null && !column.file.stamp().equals(file.stamp())) {
      if (column.file.seenNanos() - file.seenNanos() > 0) {
        return null;
      }
      forget(column);
      column = null;
    }
    if (column == null) {
      column = new CachedColumn(file, index, nextSerial++, query);
      columns.put(key, column);
      empty.add(column);
      if (empty.size() > MAX_EMPTY_COLUMNS) {
        forget(empty.iterator().next());
      }
    } else if (query > column.lastQuery) {
      Set<CachedColumn> order = column.holder == null ? empty : coldestFirst;
      order.remove(column);
      column.addUse(query);
      order.add(column);
    }
    return column;
  }

  /** Where to build another block of the column; null if it would find no room. */
  synchronized @Nullable Contents makeReady(CachedColumn column, ColumnSource source) {
    dropCollected();
    if (column.closed || !canFind(column, column.refusedBytes)) {
      return null;
    }
    Contents contents = column.contents();
    if (contents == null) {
      clear(column);
      Holder[] holder = new Holder[1];
      contents =
          new Contents(
              new CompactBlock[(int) source.blockCount()],
              new BlockEncoder(
                  source.type(),
                  source.rowCount(),
                  source.blockCount(),
                  bytes -> reserve(column, holder[0], bytes)));
      holder[0] = new Holder(column, contents, collected);
      column.holder = holder[0];
      empty.remove(column);
      coldestFirst.add(column);
      if (!reserve(column, holder[0], COLUMN_BYTES + source.blockCount() * Long.BYTES)) {
        clear(column);
        return null;
      }
    }
    return contents;
  }

  static boolean isHeapCrowded() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > CROWDED_HEAP_SHARE * HEAP_BYTES;
  }

  /** Keeps the block if there is one, unless the column has been dropped meanwhile. */
  @SuppressWarnings("ReferenceEquality") // The column may have been dropped and begun again.
  synchronized void add(
      CachedColumn column, Contents contents, int block, @Nullable CompactBlock compact) {
    if (column.contents() != contents) {
      return;
    }
    if (compact != null) {
      column.put(contents, block, compact);
    } else if (column.blockCount() == 0) {
      column.refusedBytes += column.sizeBytes;
      clear(column);
    }
  }

  private synchronized boolean reserve(CachedColumn column, Holder holder, long bytes) {
    if (!holder.equals(column.holder)) {
      return false;
    }
    if (!canFind(column, bytes)) {
      column.refusedBytes = bytes;
      return false;
    }
    while (bytes > freeBytes()) {
      clear(coldestFirst.first());
    }
    column.refusedBytes = 0;
    column.sizeBytes += bytes;
    sizeBytes += bytes;
    return true;
  }

  /**
   * Whether so much is free, or held by much colder columns. The candidate's latest use does not
   * count, or each column of a long cycle would beat the one after it.
   */
  private boolean canFind(CachedColumn candidate, long bytes) {
    long missing = bytes - freeBytes();
    for (CachedColumn victim : coldestFirst) {
      if (missing <= 0 || victim.heat + HEAT_MARGIN >= candidate.earlierHeat) {
        break;
      }
      missing -= victim.sizeBytes;
    }
    return missing <= 0;
  }

  private void clear(CachedColumn column) {
    if (column.holder != null) {
      sizeBytes -= column.sizeBytes;
      column.clear();
      coldestFirst.remove(column);
      empty.add(column);
    }
  }

  private void forget(CachedColumn column) {
    clear(column);
    column.closed = true;
    empty.remove(column);
    columns.remove(new ColumnKey(column.file.path(), column.index));
  }

  private void dropCollected() {
    while (collected.poll() instanceof Holder holder) {
      if (holder.equals(holder.column.holder)) {
        clear(holder.column);
      }
    }
  }
}
