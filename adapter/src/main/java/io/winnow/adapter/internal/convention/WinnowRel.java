package io.winnow.adapter.internal.convention;

import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.PhysicalNode;
import org.apache.calcite.rel.RelNode;

/** An operator that the engine runs. */
public interface WinnowRel extends PhysicalNode {
  Convention CONVENTION = new Convention.Impl("WINNOW", WinnowRel.class);

  /** The operator's traits once it is in the engine. */
  static RelTraitSet traitsOf(RelNode operator) {
    return operator.getTraitSet().replace(CONVENTION);
  }

  /**
   * Next to nothing: the engine works on blocks and orders its own joins, so Calcite's own
   * operators are never the better plan.
   */
  static RelOptCost cost(RelOptPlanner planner) {
    return planner.getCostFactory().makeCost(1e-6, 1e-6, 0);
  }
}
