package io.winnow.adapter.internal.convention;

import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** ORDER BY, OFFSET and LIMIT in the engine. */
public final class WinnowSort extends Sort implements WinnowRel {
  public WinnowSort(
      RelTraitSet traits,
      RelNode input,
      RelCollation order,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    super(input.getCluster(), traits, input, order, offset, fetch);
  }

  @Override
  public WinnowSort copy(
      RelTraitSet traits,
      RelNode input,
      RelCollation order,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    return new WinnowSort(traits, input, order, offset, fetch);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return WinnowRel.cost(planner);
  }
}
