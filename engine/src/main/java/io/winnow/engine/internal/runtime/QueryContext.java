package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.filter.ConditionTrees;
import io.winnow.engine.internal.filter.SharedLeaves;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.QueryMemory;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Settings;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/** What the operators and threads of one statement share. */
public final class QueryContext {
  private static final AtomicLong QUERIES = new AtomicLong();

  private final long number = QUERIES.incrementAndGet();
  private final Settings settings;
  private final Cancellation cancellation;

  private final QueryMemory memory;
  private final SharedLeaves sharedLeaves = new SharedLeaves();

  public QueryContext(Settings settings, Cancellation cancellation) {
    this.settings = settings;
    this.cancellation = cancellation;
    this.memory = new QueryMemory(settings);
  }

  /** Its place among all the queries of this JVM. */
  public long number() {
    return number;
  }

  public Settings settings() {
    return settings;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  public SharedLeaves sharedLeaves() {
    return sharedLeaves;
  }

  /**
   * Compiles the expressions of a node that reads that input, and has its meter watch their
   * conditions.
   */
  public List<Evaluator> compile(List<Expr> expressions, Plan input, OperatorStats meter) {
    Plan source =
        input instanceof Plan.Filter filter && filter.marks().isEmpty() ? filter.input() : input;
    ConditionTrees conditions =
        new ConditionTrees(
            source instanceof Plan.Scan scan ? scan.table() : null,
            sharedLeaves,
            settings,
            cancellation);
    meter.watch(conditions);
    return conditions.compile(expressions);
  }

  public MemoryReservation newReservation() {
    return memory.newReservation();
  }

  public QueryMemory memory() {
    return memory;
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

    return new WinnowException(
        SqlState.INTERNAL_ERROR, "The query failed unexpectedly: " + failure, failure);
  }
}
