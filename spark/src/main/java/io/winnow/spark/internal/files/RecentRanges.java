package io.winnow.spark.internal.files;

import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.scan.DataFile;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ranges that this executor has read lately. Keeping one keeps its batch locations, its
 * dictionaries, and the block statistics that let later queries skip.
 */
final class RecentRanges {
  private static final int MAX_RANGES = 1024;

  /** The file may be long gone, so none stays for ever. */
  private static final long IDLE_MINUTES = 10;

  private record Key(FileVersion version, ByteRange range) {}

  private record Kept(DataFile data, long usedNanos) {}

  private static final Map<Key, Kept> OLDEST_FIRST = new LinkedHashMap<>();
  private static boolean sweepIsDue;

  private RecentRanges() {}

  static DataFile read(FileVersion version, FileRange range) {
    Key key = new Key(version, new ByteRange(range.startOffset(), range.endOffset()));
    DataFile data = find(key);
    if (data == null) {
      data = DataFile.read(key.version().toStoredFile(), key.range(), UnaryOperator.identity());
    }
    keep(key, data);
    return data;
  }

  private static synchronized @Nullable DataFile find(Key key) {
    Kept kept = OLDEST_FIRST.get(key);
    return kept == null ? null : kept.data();
  }

  private static synchronized void keep(Key key, DataFile data) {
    Kept earlier = OLDEST_FIRST.remove(key);
    if (earlier != null && !earlier.data().equals(data)) {
      earlier.data().release();
    }
    OLDEST_FIRST.put(key, new Kept(data, System.nanoTime()));
    trim();
  }

  private static synchronized void sweep() {
    sweepIsDue = false;
    trim();
  }

  private static void trim() {
    for (Iterator<Kept> all = OLDEST_FIRST.values().iterator(); all.hasNext(); ) {
      Kept oldest = all.next();
      long idleMinutes = TimeUnit.NANOSECONDS.toMinutes(System.nanoTime() - oldest.usedNanos());
      if (OLDEST_FIRST.size() <= MAX_RANGES && idleMinutes < IDLE_MINUTES) {
        break;
      }
      oldest.data().release();
      all.remove();
    }
    if (!sweepIsDue && !OLDEST_FIRST.isEmpty()) {
      sweepIsDue = true;
      CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(RecentRanges::sweep);
    }
  }
}
