package io.winnow.adapter.internal.rule;

import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/** Where a rule's work depends on who plans: the driver, or a host with operators of its own. */
public interface Placement {
  /**
   * What takes the place of a logical operator, or null if it must stay.
   *
   * @param rule the rule that matched it
   */
  @Nullable RelNode place(RelNode operator, WinnowRule rule, RelOptPlanner planner);
}
