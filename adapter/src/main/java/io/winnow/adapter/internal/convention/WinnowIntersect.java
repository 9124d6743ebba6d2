package io.winnow.adapter.internal.convention;

import java.util.List;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Intersect;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/** INTERSECT in the engine. */
public final class WinnowIntersect extends Intersect implements WinnowRel {
  public WinnowIntersect(RelTraitSet traits, List<RelNode> inputs, boolean all) {
    super(inputs.get(0).getCluster(), traits, inputs, all);
  }

  @Override
  public WinnowIntersect copy(RelTraitSet traits, List<RelNode> inputs, boolean all) {
    return new WinnowIntersect(traits, inputs, all);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return WinnowRel.cost(planner);
  }
}
