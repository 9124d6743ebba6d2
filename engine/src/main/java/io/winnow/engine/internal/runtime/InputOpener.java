package io.winnow.engine.internal.runtime;

import io.winnow.engine.internal.plan.Plan;

/** Opens the inputs of a node. */
public interface InputOpener {
  Flow open(Plan input, OutputDemand demand);

  /** Runs a plan as far as its first row. Nothing of that run shows in the profile. */
  boolean hasRows(Plan plan);
}
