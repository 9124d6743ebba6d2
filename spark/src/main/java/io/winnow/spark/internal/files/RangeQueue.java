package io.winnow.spark.internal.files;

import io.winnow.store.internal.scan.DataFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The ranges of a task. The metadata of remote ones is read a few ranges ahead of their turn. */
public final class RangeQueue implements AutoCloseable {
  private static final int RANGES_AHEAD = 4;

  private record Pending(FileRange range, FutureTask<DataFile> data, CountDownLatch ended) {}

  private final Iterator<FileRange> ranges;
  private final Supplier<Configuration> configuration;
  private final Deque<Pending> pending = new ArrayDeque<>();

  public RangeQueue(List<FileRange> ranges, Supplier<Configuration> configuration) {
    this.ranges = ranges.iterator();
    this.configuration = configuration;
  }

  /** Null after the last. */
  public @Nullable FileRange peek() {
    while (pending.size() <= RANGES_AHEAD && ranges.hasNext()) {
      FileRange range = ranges.next();
      boolean startsNow = !range.file().isLocal() && !pending.isEmpty();
      // The task's own thread knows its user, and so which file system is the user's.
      FileVersion remote = startsNow ? FileVersion.of(range.file(), configuration) : null;
      Pending next =
          new Pending(
              range,
              new FutureTask<>(
                  () ->
                      RecentRanges.read(
                          remote != null ? remote : FileVersion.of(range.file(), configuration),
                          range)),
              new CountDownLatch(startsNow ? 1 : 0));
      pending.add(next);
      if (startsNow) {
        ParallelRequests.start(
            () -> {
              next.data.run();
              next.ended.countDown();
            });
      }
    }
    return pending.isEmpty() ? null : pending.getFirst().range;
  }

  /** Removes the range that {@link #peek} gave, whether or not it can be read. */
  public DataFile take() {
    FutureTask<DataFile> data = pending.removeFirst().data;
    data.run();
    return ParallelRequests.await(data);
  }

  /** Waits for the reads that are under way, so that a task leaves no stream open. */
  @Override
  public void close() {
    try {
      for (Pending range = pending.poll(); range != null; range = pending.poll()) {
        range.ended.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
