package io.winnow.engine.internal;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Settings;

/** Runs plans. */
public final class Engine {
  private Engine() {}

  /** Work starts with the first request for rows. The caller closes the result. */
  public static Execution execute(Plan plan, Settings settings, Cancellation cancellation) {
    return new PlanExecution(plan, settings, cancellation);
  }
}
