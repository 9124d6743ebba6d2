package io.winnow.server.internal.backend;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.server.internal.protocol.ClientException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stops a connection's work for a cancel request, a time-out or a closed socket. Thread-safe. */
public final class QueryWatch {
  private final ScheduledExecutorService clock;
  private @Nullable Cancellation running;
  private boolean hasTimedOut;
  private boolean isAbandoned;

  /** Messages are counted, so that a cancel hits one that came before it and never a later one. */
  private long received;

  private long started;
  private long cancelledThrough = -1;

  public QueryWatch(ScheduledExecutorService clock) {
    this.clock = clock;
  }

  public synchronized void messageReceived() {
    received++;
  }

  synchronized void messageStarted() {
    started++;
  }

  public synchronized void cancel() {
    cancelledThrough = received;
    if (running != null) {
      running.cancel();
    }
  }

  /** Cancels all that is yet to come too. */
  public synchronized void abandon() {
    isAbandoned = true;
    cancel();
  }

  /** Does work that obeys the cancellation. A time-out of zero means none. */
  <T> T run(Cancellation cancellation, Duration timeout, Supplier<T> work) {
    Future<?> timer = null;
    try {
      synchronized (this) {
        running = cancellation;
        hasTimedOut = false;
        if (isAbandoned || started <= cancelledThrough) {
          cancellation.cancel();
        }
      }
      cancellation.check();
      if (!timeout.isZero()) {
        timer =
            clock.schedule(() -> timeOut(cancellation), timeout.toMillis(), TimeUnit.MILLISECONDS);
      }
      return work.get();
    } catch (WinnowException e) {
      throw e.state() == SqlState.CANCELLED ? cancelled() : e;
    } finally {
      if (timer != null) {
        timer.cancel(false);
      }
      synchronized (this) {
        running = null;
      }
    }
  }

  private synchronized void timeOut(Cancellation cancellation) {
    if (cancellation.equals(running)) {
      hasTimedOut = true;
      cancellation.cancel();
    }
  }

  /** In PostgreSQL's words, by which tools tell the two apart. */
  private synchronized ClientException cancelled() {
    cancelledThrough = -1;
    return new ClientException(
        ClientException.State.CANCELLED,
        "canceling statement due to " + (hasTimedOut ? "statement timeout" : "user request"));
  }
}
