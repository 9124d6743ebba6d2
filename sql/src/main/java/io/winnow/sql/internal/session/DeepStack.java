package io.winnow.sql.internal.session;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps of a deeply nested query on a thread of their own. They recurse along its chains
 * of operators and queries, and the caller's stack may be too small for the stated limits.
 */
final class DeepStack {
  /** What any thread's stack can hold, in operators or queries that each hold the next. */
  private static final int SHALLOW = 64;

  /** Only the part that is used takes memory. */
  private static final long STACK_BYTES = 256L << 20;

  private DeepStack() {}

  static void run(int depth, Runnable work) {
    call(
        depth,
        () -> {
          work.run();
          return true;
        });
  }

  /** The work is done when this returns. An interrupt is passed on to it. */
  static <T extends @Nullable Object> T call(int depth, Supplier<T> work) {
    if (depth <= SHALLOW) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(null, task, "winnow-deep-query", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    boolean wasInterrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          wasInterrupted = true;
          thread.interrupt();
        }
      }
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
