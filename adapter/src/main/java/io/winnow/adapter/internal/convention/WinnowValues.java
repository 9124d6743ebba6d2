package io.winnow.adapter.internal.convention;

import java.util.List;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/** Constant rows in the engine, such as those that Calcite makes of a long IN list. */
public final class WinnowValues extends Values implements WinnowRel {
  public WinnowValues(RelTraitSet traits, Values values) {
    super(values.getCluster(), values.getRowType(), values.getTuples(), traits);
  }

  @Override
  public WinnowValues copy(RelTraitSet traits, List<RelNode> inputs) {
    return new WinnowValues(traits, this);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return WinnowRel.cost(planner);
  }
}
