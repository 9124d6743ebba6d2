package io.winnow.engine.internal;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.operator.SharedResults;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.runtime.QueryContext;

/**
 * Runs the plans of one statement: its own, and those of the sub-queries that run on their own.
 * They share its memory limit, and the rows that it computes once. Thread-safe.
 */
public final class Engine implements AutoCloseable {
  private final QueryContext context;
  private final SharedResults shared = new SharedResults();

  public Engine(Settings settings, Cancellation cancellation) {
    this.context = new QueryContext(settings, cancellation);
  }

  /** Runs a statement that has only this plan. */
  public static Execution execute(Plan plan, Settings settings, Cancellation cancellation) {
    return new Engine(settings, cancellation).execute(plan);
  }

  /**
   * Runs the statement's own plan, whose end closes the engine. Work starts with the first request
   * for rows.
   */
  public Execution execute(Plan plan) {
    return new PlanExecution(plan, context, shared, this::close);
  }

  /** Runs a sub-query's plan. The caller closes the result. */
  public Execution executePart(Plan plan) {
    return new PlanExecution(plan, context, shared, () -> {});
  }

  /** Frees the statement's memory and deletes its files. */
  @Override
  public void close() {
    context.memory().close();
  }
}
