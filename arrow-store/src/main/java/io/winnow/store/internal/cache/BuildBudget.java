package io.winnow.store.internal.cache;

import io.winnow.core.internal.jit.Uninlined;
import io.winnow.store.internal.compact.EncoderScratch;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time that one reader may spend on filling the cache: a share of the time that it has run, and
 * what the cache has saved it. So a query never takes much longer than it would with no cache.
 */
public final class BuildBudget {
  /**
   * Far under a half, since the JIT and the garbage collector take about as much again for what is
   * built.
   */
  private static final double SHARE = 0.2;

  /**
   * Less than any query takes to plan and start. Without it a small table would never be cached.
   */
  private static final long HEAD_START_NANOS = 100_000;

  /**
   * Copying from a file is no quicker than this, and all else that the cache saves comes on top.
   */
  private static final double SAVED_NANOS_PER_BYTE = 0.05;

  private final LongSupplier clock;
  private final long startNanos;
  private long spentNanos;
  private long bytesFromCache;
  private @Nullable EncoderScratch scratch;

  public BuildBudget(LongSupplier nanoClock) {
    this.clock = nanoClock;
    this.startNanos = nanoClock.getAsLong();
  }

  void addHit(long plainBytes) {
    bytesFromCache += plainBytes;
  }

  EncoderScratch scratch() {
    if (scratch == null) {
      scratch = new EncoderScratch();
    }
    return scratch;
  }

  /** Runs the work, and charges its time, unless the time is used up. */
  void runIfAffordable(Runnable work) {
    long now = clock.getAsLong();
    double earned = SHARE * (now - startNanos - spentNanos) + SAVED_NANOS_PER_BYTE * bytesFromCache;
    if (spentNanos <= HEAD_START_NANOS + earned) {
      Uninlined.run(work);
      spentNanos += clock.getAsLong() - now;
    }
  }
}
