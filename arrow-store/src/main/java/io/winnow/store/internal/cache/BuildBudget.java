package io.winnow.store.internal.cache;

import java.util.function.LongSupplier;

/**
 * The time that one reader may spend on filling the cache: a share of the time that it has run, and
 * what the cache has saved it. So a query never takes much longer than it would with no cache.
 */
public final class BuildBudget {
  /** Well under a half, since the garbage collector later pays as well to move what was built. */
  private static final double SHARE = 0.25;

  /**
   * Less than any query takes to plan and start. Without it a small table would never be cached.
   */
  private static final long HEAD_START_NANOS = 100_000;

  /** The least that a row costs more from a file than from the cache. */
  private static final double SAVED_NANOS_PER_ROW = 0.3;

  private final LongSupplier clock;
  private final long startNanos;
  private long spentNanos;
  private long rowsFromCache;

  public BuildBudget(LongSupplier nanoClock) {
    this.clock = nanoClock;
    this.startNanos = nanoClock.getAsLong();
  }

  void addHit(int rowCount) {
    rowsFromCache += rowCount;
  }

  /** Runs the work, and charges its time, unless the time is used up. */
  void runIfAffordable(Runnable work) {
    long now = clock.getAsLong();
    double earned = SHARE * (now - startNanos - spentNanos) + SAVED_NANOS_PER_ROW * rowsFromCache;
    if (spentNanos <= HEAD_START_NANOS + earned) {
      work.run();
      spentNanos += clock.getAsLong() - now;
    }
  }
}
