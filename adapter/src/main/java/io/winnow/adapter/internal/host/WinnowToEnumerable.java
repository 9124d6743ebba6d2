package io.winnow.adapter.internal.host;

import io.winnow.adapter.internal.convention.WinnowRel;
import java.util.List;
import java.util.Set;
import org.apache.calcite.adapter.enumerable.EnumerableProject;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/**
 * Hands the rows of a subtree in the engine to Calcite's operators. It is a projection of every
 * column, and not one of Calcite's converters, because RelToSqlConverter refuses those.
 */
final class WinnowToEnumerable extends Project implements EnumerableRel {
  /** What a value costs in the engine, beside one in Calcite's runtime. */
  private static final double COST_PER_VALUE = 0.001;

  WinnowToEnumerable(RelTraitSet traits, RelNode input, RelDataType rowType) {
    super(
        input.getCluster(),
        traits,
        List.of(),
        input,
        input.getCluster().getRexBuilder().identityProjects(input.getRowType()),
        rowType,
        Set.of());
  }

  static RelOptCost cost(RelOptPlanner planner, double rows, int valuesPerRow) {
    double cost = rows * (1 + valuesPerRow) * COST_PER_VALUE;
    return planner.getCostFactory().makeCost(cost, cost, 0);
  }

  /** A rule that changes the values gets one of Calcite's own projections, over the same rows. */
  @Override
  public Project copy(
      RelTraitSet traits, RelNode input, List<RexNode> values, RelDataType rowType) {
    WinnowToEnumerable rows = new WinnowToEnumerable(traits, input, input.getRowType());
    return values.equals(rows.getProjects())
        ? new WinnowToEnumerable(traits, input, rowType)
        : EnumerableProject.create(rows, values, rowType);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return cost(planner, metadata.getRowCount(this), getRowType().getFieldCount());
  }

  @Override
  public void explain(RelWriter writer) {
    if (getInput() instanceof WinnowRel subtree) {
      ScanText.fold(subtree).explain(writer);
    } else {
      super.explain(writer);
    }
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    return MovedSubtrees.implement(getInput(), implementor);
  }
}
