package io.winnow.engine.internal.runtime;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The helpers that one caller has borrowed from the pool that all queries share. The caller works
 * too and waits only for helpers that have started, so a busy pool cannot block it.
 */
final class WorkerPool {
  /** Evaluators and nested queries recurse as deeply as a statement's limits allow. */
  private static final long STACK_BYTES = 64L << 20;

  private static final int POOL_THREADS = Math.max(8, Runtime.getRuntime().availableProcessors());
  private static final int IDLE_SECONDS = 10;
  private static final AtomicInteger THREAD_NUMBERS = new AtomicInteger();
  private static final ThreadPoolExecutor POOL = newPool();

  private final Runnable work;
  private final Runnable helper = this::help;
  private int queued;
  private int running;
  private boolean dismissed;

  /**
   * @param work throws nothing, and never waits for the caller
   */
  WorkerPool(Runnable work) {
    this.work = work;
  }

  /** Asks for helpers until that many are at work or on their way. */
  synchronized void staff(int helpers) {
    while (!dismissed && queued + running < Math.min(helpers, POOL_THREADS)) {
      POOL.execute(helper);
      queued++;
    }
  }

  /** Calls off the helpers that have not started, and waits for the others. */
  synchronized void dismiss() {
    dismissed = true;
    while (queued > 0 && POOL.remove(helper)) {
      queued--;
    }
    boolean interrupted = false;
    while (running > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void help() {
    synchronized (this) {
      queued--;
      if (dismissed) {
        return;
      }
      running++;
    }
    try {
      work.run();
    } finally {
      synchronized (this) {
        running--;
        notifyAll();
      }
    }
  }

  private static ThreadPoolExecutor newPool() {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            POOL_THREADS,
            POOL_THREADS,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            WorkerPool::newThread);
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  /** It inherits nothing from the query that happened to start it. */
  private static Thread newThread(Runnable body) {
    Thread thread =
        new Thread(null, body, "winnow-" + THREAD_NUMBERS.incrementAndGet(), STACK_BYTES, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(WorkerPool.class.getClassLoader());
    return thread;
  }
}
