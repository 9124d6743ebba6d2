package io.winnow.adapter.internal.convention;

import java.util.List;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/** UNION in the engine. */
public final class WinnowUnion extends Union implements WinnowRel {
  public WinnowUnion(RelTraitSet traits, List<RelNode> inputs, boolean all) {
    super(inputs.get(0).getCluster(), traits, inputs, all);
  }

  @Override
  public WinnowUnion copy(RelTraitSet traits, List<RelNode> inputs, boolean all) {
    return new WinnowUnion(traits, inputs, all);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return WinnowRel.cost(planner);
  }
}
