package io.winnow.cli;

import io.winnow.core.internal.error.Cancellation;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes Ctrl-C cancel the running work, and lets the command clean up before the JVM ends. */
final class Interrupt {
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final CountDownLatch commandEnded = new CountDownLatch(1);
  private volatile @Nullable Cancellation running;

  /** The cancellation for work that starts now. A time-out of zero means none. */
  Cancellation watch(Duration timeout) {
    Cancellation cancellation = new Cancellation(timeout);
    running = cancellation;
    return cancellation;
  }

  void commandEnded() {
    commandEnded.countDown();
  }

  /** For a shutdown hook. Says whether the command stopped within the grace period. */
  boolean cancelAndAwait() {
    Cancellation cancellation = running;
    if (cancellation == null) {
      return true;
    }
    cancellation.cancel();
    try {
      return commandEnded.await(GRACE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
