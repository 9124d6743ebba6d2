package io.winnow.core.internal.error;

import java.time.Duration;

/** Lets any thread, or a deadline, stop a query. Every long loop calls {@link #check()}. */
public final class Cancellation {
  private final long startNanos = System.nanoTime();
  private final long timeoutNanos;
  private volatile boolean cancelled;

  /** Starts the clock; a time-out of zero means none. */
  public Cancellation(Duration timeout) {
    this.timeoutNanos = timeout.toNanos();
  }

  public static Cancellation withoutTimeout() {
    return new Cancellation(Duration.ZERO);
  }

  public void cancel() {
    cancelled = true;
  }

  /** Throws if the query was cancelled or has run out of time. */
  public void check() {
    if (cancelled) {
      throw new WinnowException(SqlState.CANCELLED, "The query was cancelled.");
    }
    if (timeoutNanos > 0 && System.nanoTime() - startNanos > timeoutNanos) {
      throw new WinnowException(
          SqlState.TIMED_OUT,
          "The query ran past its time-out of " + timeoutNanos / 1_000_000 + " ms.");
    }
  }
}
