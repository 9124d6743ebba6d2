package io.winnow.store.internal.cache;

import io.winnow.core.internal.table.LeafKey;
import io.winnow.store.internal.io.FileStamp;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * The rows that costly tests are known to pass and to fail, by version of a file. They take room
 * from the {@link BlockCache}, up to a share of it; past that, those used least lately go.
 * Thread-safe.
 */
public final class AnswerCache {
  /** One container of a RoaringBitmap. */
  static final int BLOCKS_PER_CHUNK = 8;

  private static final int SHARE_OF_CACHE = 8;
  private static final int ENTRY_BYTES = 300;

  /**
   * @param columns in the file, for those of the table that the test reads
   */
  private record Key(Path path, FileStamp stamp, LeafKey leaf, List<Integer> columns) {}

  /** Rows are numbered from the chunk's start. Neither bitmap changes. */
  record Chunk(RoaringBitmap passing, RoaringBitmap failing) {
    long sizeBytes() {
      return ENTRY_BYTES + passing.getLongSizeInBytes() + failing.getLongSizeInBytes();
    }
  }

  /** One test in one file. */
  static final class Entry {
    /** Soft, as the cached columns are. */
    private final SoftReference<Map<Long, Chunk>> chunks =
        new SoftReference<>(new ConcurrentHashMap<>());

    private long sizeBytes;
    private boolean isDropped;

    @Nullable Chunk chunk(long number) {
      Map<Long, Chunk> held = chunks.get();
      return held == null ? null : held.get(number);
    }
  }

  private final BlockCache owner;
  private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long sizeBytes;

  AnswerCache(BlockCache owner) {
    this.owner = owner;
  }

  /** One reader's access; null if there is no room. */
  public @Nullable AnswerAccess use(CacheKey file, LeafKey leaf, List<Integer> fileColumns) {
    synchronized (owner) {
      Key key = new Key(file.path(), file.stamp(), leaf, fileColumns);
      Entry entry = entries.get(key);
      if (entry == null || entry.chunks.get() == null) {
        if (entry != null) {
          drop(entry);
        }
        entry = new Entry();
        entries.put(key, entry);
        grow(entry, ENTRY_BYTES + leaf.sizeBytes());
      }
      return entry.isDropped ? null : new AnswerAccess(this, entry);
    }
  }

  /** Merges with what other readers have added meanwhile. */
  void add(Entry entry, long number, Chunk found) {
    synchronized (owner) {
      Map<Long, Chunk> chunks = entry.chunks.get();
      if (chunks != null && !entry.isDropped) {
        Chunk old = chunks.get(number);
        Chunk merged =
            old == null
                ? found
                : new Chunk(
                    RoaringBitmap.or(old.passing(), found.passing()),
                    RoaringBitmap.or(old.failing(), found.failing()));
        chunks.put(number, merged);
        grow(entry, merged.sizeBytes() - (old == null ? 0 : old.sizeBytes()));
      }
    }
  }

  private void grow(Entry entry, long bytes) {
    entry.sizeBytes += bytes;
    sizeBytes += bytes;
    owner.trim();
  }

  /** The owner's lock guards this and the next two. */
  long sizeBytes() {
    return sizeBytes;
  }

  void trim(long cacheBytes) {
    for (Iterator<Entry> oldest = entries.values().iterator();
        sizeBytes > cacheBytes / SHARE_OF_CACHE;
        oldest.remove()) {
      drop(oldest.next());
    }
  }

  void forget(CacheKey file) {
    entries
        .entrySet()
        .removeIf(
            entry -> {
              boolean isOfFile =
                  entry.getKey().path().equals(file.path())
                      && entry.getKey().stamp().equals(file.stamp());
              if (isOfFile) {
                drop(entry.getValue());
              }
              return isOfFile;
            });
  }

  private void drop(Entry entry) {
    sizeBytes -= entry.sizeBytes;
    entry.isDropped = true;
    entry.chunks.clear();
  }
}
