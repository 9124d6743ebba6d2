package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Settings;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** What the operators and threads of one query share. */
public final class QueryContext {
  private final Settings settings;
  private final Cancellation cancellation;
  private final List<Table> tables;
  private final AtomicLong reservedBytes = new AtomicLong();

  /**
   * @param tables those that the query scans
   */
  public QueryContext(Settings settings, Cancellation cancellation, List<Table> tables) {
    this.settings = settings;
    this.cancellation = cancellation;
    this.tables = tables;
  }

  public Settings settings() {
    return settings;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  public MemoryReservation newReservation() {
    return new MemoryReservation(reservedBytes, settings.memoryLimitBytes());
  }

  /** Runs the tasks numbered from 0 in parallel, and charges their time to the meter. */
  public void forEach(int taskCount, OperatorStats meter, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    FirstFailure failure = new FirstFailure();
    Runnable work =
        () -> {
          long start = System.nanoTime();
          for (int i = next.getAndIncrement();
              i < taskCount && !failure.precedes(i);
              i = next.getAndIncrement()) {
            try {
              cancellation.check();
              task.accept(i);
            } catch (RuntimeException | Error e) {
              failure.report(i, e);
            }
          }
          meter.addTimeSince(start);
        };
    onThreads(Math.min(taskCount, settings.threads()), work);
    failure.rethrow(this);
  }

  /** Runs the work here, and on as many of {@code threads - 1} helpers as come before it ends. */
  void onThreads(int threads, Runnable work) {
    if (threads <= 1) {
      work.run();
      return;
    }
    WorkerPool crew = new WorkerPool(work);
    try {
      crew.staff(threads - 1);
      work.run();
    } finally {
      crew.dismiss();
    }
  }

  /** Any failure, as an error for the user. */
  public WinnowException explain(Throwable failure) {
    if (failure instanceof WinnowException known) {
      return known;
    }
    if (failure instanceof OutOfMemoryError) {
      return new WinnowException(
          SqlState.OUT_OF_MEMORY,
          "The Java heap ran out before the query reached its memoryLimit. Give the JVM more"
              + " (-Xmx), run fewer queries at once, or lower the memoryLimit option.",
          failure);
    }
    if (failure instanceof StackOverflowError) {
      return new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "The query is nested too deeply for the thread's stack. Simplify it, or raise -Xss.",
          failure);
    }
    if (failure instanceof InternalError fault && !tables.isEmpty()) {
      return explainFault(fault);
    }
    return new WinnowException(
        SqlState.INTERNAL_ERROR, "The query failed unexpectedly: " + failure, failure);
  }

  /** The JVM raises InternalError when a mapped page is gone; no reader has claimed this one. */
  private WinnowException explainFault(InternalError fault) {
    String names = tables.stream().map(Table::name).distinct().collect(Collectors.joining(" or "));
    return new WinnowException(
        SqlState.IO_ERROR,
        "A file of table " + names + " became unreadable during the query. Run it again.",
        fault);
  }
}
