package io.winnow.spark.internal.files;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Makes requests to a file system side by side, since each mostly waits. */
final class ParallelRequests {
  private static final int THREADS = 32;

  private static final ExecutorService BACKGROUND =
      Executors.newCachedThreadPool(ParallelRequests::daemon);

  private ParallelRequests() {}

  /** Runs it at once on another thread. The caller bounds how many it starts. */
  static void start(Runnable request) {
    BACKGROUND.execute(request);
  }

  /** Its result, or its failure. */
  static <R> R await(Future<R> request) {
    try {
      return request.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new WinnowException(SqlState.CANCELLED, "The query was cancelled.", e);
    }
  }

  /** The results in the order of the inputs; or the failure of the first that failed. */
  static <I, R> List<R> map(List<I> inputs, Function<I, R> request) {
    if (inputs.size() <= 1) {
      return inputs.stream().map(request).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS, ParallelRequests::daemon);
    try {
      List<Future<R>> pending = new ArrayList<>();
      for (I input : inputs) {
        Callable<R> call = () -> request.apply(input);
        pending.add(pool.submit(call));
      }
      return pending.stream().map(ParallelRequests::await).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "winnow-files");
    thread.setDaemon(true);
    return thread;
  }
}
