package io.winnow.adapter.internal.convention;

import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/** A select list in the engine, window functions included. */
public final class WinnowProject extends Project implements WinnowRel {
  public WinnowProject(
      RelTraitSet traits, RelNode input, List<RexNode> values, RelDataType rowType) {
    super(input.getCluster(), traits, List.of(), input, values, rowType, Set.of());
  }

  @Override
  public WinnowProject copy(
      RelTraitSet traits, RelNode input, List<RexNode> values, RelDataType rowType) {
    return new WinnowProject(traits, input, values, rowType);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return WinnowRel.cost(planner);
  }
}
