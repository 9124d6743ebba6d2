package io.winnow.adapter.internal.convention;

import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/** A filter whose condition is a predicate tree, which the engine runs under BestD/Update. */
public final class WinnowFilter extends Filter implements WinnowRel {
  private final PredicateTree<RexNode> tree;

  public WinnowFilter(RelTraitSet traits, RelNode input, RexNode condition) {
    super(input.getCluster(), traits, input, condition);
    this.tree = toTree(condition);
  }

  /** The condition's AND, OR and NOT, over leaves that get their values at each execution. */
  public PredicateTree<RexNode> tree() {
    return tree;
  }

  public static PredicateTree<RexNode> toTree(RexNode condition) {
    if (!isConnective(condition)) {
      return PredicateTree.leaf(condition);
    }
    List<PredicateTree<RexNode>> children = new ArrayList<>();
    for (RexNode operand : ((RexCall) condition).getOperands()) {
      PredicateTree<RexNode> child = toTree(operand);
      if (operand.getKind() == condition.getKind() && !operand.isA(SqlKind.NOT)) {
        children.addAll(child.children());
      } else {
        children.add(child);
      }
    }
    if (condition.isA(SqlKind.NOT)) {
      return new PredicateTree.Not<>(children.get(0));
    }
    return condition.isA(SqlKind.AND)
        ? new PredicateTree.And<>(children)
        : new PredicateTree.Or<>(children);
  }

  /** A NOT over a single test stays in the leaf, where NOT EXISTS can become an anti join. */
  private static boolean isConnective(RexNode node) {
    return node.isA(SqlKind.NOT)
        ? isConnective(((RexCall) node).getOperands().get(0))
        : node.isA(SqlKind.AND) || node.isA(SqlKind.OR);
  }

  @Override
  public WinnowFilter copy(RelTraitSet traits, RelNode input, RexNode condition) {
    return new WinnowFilter(traits, input, condition);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return WinnowRel.cost(planner);
  }
}
