package io.winnow.core.internal.error;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lets any thread, or a deadline, stop a query. Every long loop calls {@link #check()}. */
public final class Cancellation {
  private final long startNanos = System.nanoTime();
  private final long timeoutNanos;
  private final AtomicBoolean cancelled;

  /** Starts the clock; a time-out of zero means none. */
  public Cancellation(Duration timeout) {
    this(timeout, new AtomicBoolean());
  }

  /** For a host that has a flag of its own, which it sets to cancel. */
  public Cancellation(Duration timeout, AtomicBoolean cancelled) {
    this.timeoutNanos = timeout.toNanos();
    this.cancelled = cancelled;
  }

  public static Cancellation withoutTimeout() {
    return new Cancellation(Duration.ZERO);
  }

  public void cancel() {
    cancelled.set(true);
  }

  /** Throws if the query was cancelled or has run out of time. */
  public void check() {
    if (cancelled.get()) {
      throw new WinnowException(SqlState.CANCELLED, "The query was cancelled.");
    }
    if (timeoutNanos > 0 && System.nanoTime() - startNanos > timeoutNanos) {
      throw new WinnowException(
          SqlState.TIMED_OUT,
          "The query ran past its time-out of " + timeoutNanos / 1_000_000 + " ms.");
    }
  }
}
