package io.winnow.benchmarks.soak;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;

/**
 * What this JVM holds after a full collection.
 *
 * @param heapBytes without the cache
 * @param openFiles -1 if the system does not say
 */
record Resources(long cacheBytes, long heapBytes, int threads, long openFiles) {
  static final String HEADER = "Cache\tOther heap\tThreads\tOpen files";

  private static final long CLEANER_WAIT_MILLIS = 50;

  /** Caches that are bounded may still be filling, and the JIT's own data lives in the heap too. */
  private static final long HEAP_SLACK_BYTES = 4 << 20;

  /** Empties the cache, since that is how its size shows apart from any leak. */
  static Resources measure(String url) throws SQLException, InterruptedException {
    long withCache = usedHeapBytes();
    Connection withLeastBound = DriverManager.getConnection(url + ";cacheSize=1KB");
    withLeastBound.close();
    long without = usedHeapBytes();
    return new Resources(
        Math.max(0, withCache - without),
        without,
        ManagementFactory.getThreadMXBean().getThreadCount(),
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            ? unix.getOpenFileDescriptorCount()
            : -1);
  }

  private static long usedHeapBytes() throws InterruptedException {
    // What the first collection finds abandoned is released by cleaners, and freed by the second.
    for (int pass = 0; pass < 2; pass++) {
      ManagementFactory.getMemoryMXBean().gc();
      Thread.sleep(CLEANER_WAIT_MILLIS);
    }
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Whether the cache was in use, and kept to its default of a quarter of the heap. */
  boolean cacheIsWithinBounds() {
    return cacheBytes > HEAP_SLACK_BYTES
        && cacheBytes < Runtime.getRuntime().maxMemory() / 4 + HEAP_SLACK_BYTES;
  }

  /** Pools and caches vary a little from moment to moment, so the earlier side is a maximum. */
  boolean exceeds(Resources earlier) {
    return heapBytes > earlier.heapBytes + HEAP_SLACK_BYTES
        || threads > earlier.threads
        || openFiles > earlier.openFiles;
  }

  Resources max(Resources other) {
    return new Resources(
        Math.max(cacheBytes, other.cacheBytes),
        Math.max(heapBytes, other.heapBytes),
        Math.max(threads, other.threads),
        Math.max(openFiles, other.openFiles));
  }

  String cells() {
    return String.format(
        Locale.ROOT,
        "%.1f MB\t%.1f MB\t%d\t%d",
        cacheBytes / 1048576.0,
        heapBytes / 1048576.0,
        threads,
        openFiles);
  }
}
