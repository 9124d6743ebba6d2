package io.winnow.engine.internal.memory;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Lease;
import io.winnow.engine.internal.plan.Settings;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one statement holds: rows that can be spilled, and <em>pinned</em> arrays that cannot.
 * Operators size the pinned ones by {@link #workingBytes}, and growth of either kind spills rows.
 * Thread-safe.
 */
public final class QueryMemory implements AutoCloseable {
  private static final long MEGABYTE = 1 << 20;

  /** Below this a query is no concern of the others. */
  private static final long LARGE_BYTES = MEGABYTE / 2;

  /** A thread needs room for a few blocks, however low the limit. */
  private static final long SLACK_BYTES_PER_THREAD = 8 * MEGABYTE;

  private static final long LEAST_WORKING_BYTES = MEGABYTE / 4;

  /** Spilling less than this part of the allowance would only make many small writes. */
  private static final int LEAST_SPILLED_SHARE = 16;

  private final MemoryPool pool;
  private final Settings settings;
  private final SpillSpace disk;
  private final AtomicLong heldBytes = new AtomicLong();
  private final AtomicLong pinnedBytes = new AtomicLong();
  private final Set<Spillable> stores = ConcurrentHashMap.newKeySet();

  public QueryMemory(Settings settings) {
    this(settings, MemoryPool.SHARED);
  }

  QueryMemory(Settings settings, MemoryPool pool) {
    this.pool = pool;
    this.settings = settings;
    this.disk = new SpillSpace(settings.spilling());
  }

  public MemoryReservation newReservation() {
    return new MemoryReservation(this);
  }

  public SpillSpace disk() {
    return disk;
  }

  /** Its limit, or its fair share of the JVM's budget if that is less. */
  public long allowanceBytes() {
    return Math.min(limitBytes(), pool.usageWith(this).fairShareBytes());
  }

  /**
   * What one thread should pin at most for one task, such as a partition to group or a range to
   * sort.
   */
  public long workingBytes() {
    return Math.max(LEAST_WORKING_BYTES, allowanceBytes() / (4L * settings.threads()));
  }

  /** Whether so much more can be pinned for long, and leave the query's other operators room. */
  public boolean canPin(long bytes) {
    if (bytes <= LEAST_WORKING_BYTES || !canSpill()) {
      return true;
    }
    MemoryPool.Usage usage = pool.usageWith(this);
    long others = usage.pinnedBytes() - pinnedBytes();
    long room =
        Math.min(limitBytes(), Math.min(usage.fairShareBytes(), usage.budgetBytes() - others));
    return pinnedBytes() + bytes <= room / 4 * 3;
  }

  public void register(Spillable store) {
    stores.add(store);
  }

  public void unregister(Spillable store) {
    stores.remove(store);
  }

  /** Counts rows that a registered store can spill. The caller must hold no store's lock. */
  public void hold(long bytes) {
    long held = heldBytes.addAndGet(bytes);
    if (held > limitBytes()) {
      if (!canSpill()) {
        throw limitReached();
      }
      spillDownTo(limitBytes());
    }
    if (held > LARGE_BYTES) {
      shareBudget();
    }
  }

  public void release(long bytes) {
    heldBytes.addAndGet(-bytes);
  }

  void pin(long bytes) {
    if (pinnedBytes.addAndGet(bytes) - slackBytes() > limitBytes()) {
      heldBytes.addAndGet(bytes);
      throw limitReached();
    }
    hold(bytes);
  }

  void unpin(long bytes) {
    pinnedBytes.addAndGet(-bytes);
    release(bytes);
  }

  private void shareBudget() {
    MemoryPool.Usage usage = pool.usageWith(this);
    if (usage.heldBytes() <= usage.budgetBytes()) {
      return;
    }
    for (QueryMemory query : usage.queries()) {
      try {
        if (query.canSpill()) {
          query.spillDownTo(usage.fairShareBytes());
        }
      } catch (WinnowException e) {
        // Another query's full disk is for that one to meet.
        if (query.equals(this)) {
          throw e;
        }
      }
    }
    if (canSpill()
        && usage.pinnedBytes() > usage.budgetBytes() / 4 * 5
        && pinnedBytes() - slackBytes() > usage.fairShareBytes()) {
      throw new WinnowException(
          SqlState.OUT_OF_MEMORY,
          "The queries that are running need more than the "
              + usage.budgetBytes() / MEGABYTE
              + " MB that they share, for values that cannot be spilled. Give the JVM more (-Xmx), or run fewer at once.");
    }
  }

  /** The largest stores go first. */
  private void spillDownTo(long targetBytes) {
    for (int left = stores.size(); left > 0 && heldBytes() > targetBytes; left--) {
      Spillable largest = null;
      long most = targetBytes / LEAST_SPILLED_SHARE;
      for (Spillable store : stores) {
        long bytes = store.spillableBytes();
        if (bytes > most) {
          largest = store;
          most = bytes;
        }
      }
      if (largest != null) {
        largest.spill();
      }
    }
  }

  private WinnowException limitReached() {
    String limit =
        limitBytes() < MEGABYTE ? limitBytes() + " bytes" : limitBytes() / MEGABYTE + " MB";
    return new WinnowException(
        SqlState.OUT_OF_MEMORY,
        "The query needs more than its memory limit of "
            + limit
            + (canSpill()
                ? " for values that cannot be spilled: the rows of WITH RECURSIVE, or those that an aggregate such as string_agg collects for one result."
                : " to group, sort or join.")
            + " Raise the memoryLimit option (and -Xmx), or select fewer rows or columns.");
  }

  private boolean canSpill() {
    return settings.spilling().limitBytes() > 0;
  }

  private long slackBytes() {
    return SLACK_BYTES_PER_THREAD * settings.threads();
  }

  boolean isLarge() {
    return heldBytes() > LARGE_BYTES || !stores.isEmpty();
  }

  long limitBytes() {
    return settings.memoryLimitBytes();
  }

  long heldBytes() {
    return heldBytes.get();
  }

  long pinnedBytes() {
    return pinnedBytes.get();
  }

  /** Closes the stores that are still open, and with them their files. */
  @Override
  public void close() {
    List.copyOf(stores).forEach(Lease::close);
    pool.remove(this);
  }
}
