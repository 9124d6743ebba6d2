package io.winnow.adapter.internal.rule;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.AbstractRelOptPlanner;
import org.apache.calcite.plan.RelHintsPropagator;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * The driver's planner. It fires the one rule that matches each operator, as the operator is
 * reached. Calcite's own planners hash every expression and generate code for metadata, which takes
 * milliseconds, and far longer for a wide filter.
 */
public final class LightPlanner extends AbstractRelOptPlanner {
  /** Everything moves. Inputs are left as they are, since each is planned in its turn. */
  private static final List<WinnowRule> RULES =
      WinnowRule.all((operator, rule, planner) -> rule.move(operator, operator.getInputs()));

  private @Nullable RelNode root;

  public LightPlanner() {
    super(RelOptCostImpl.FACTORY, null);
  }

  /** The operator in the engine's convention; itself if no rule matches it. */
  public RelNode plan(RelNode operator) {
    setRoot(operator);
    return findBestExp();
  }

  @Override
  public RelNode findBestExp() {
    RelNode operator = requireNonNull(root);
    WinnowRule rule = WinnowRule.matching(operator, RULES);
    if (rule != null) {
      fireRule(new Call(rule, operator));
    }
    return requireNonNull(root);
  }

  @Override
  public void setRoot(RelNode rel) {
    root = rel;
  }

  @Override
  public @Nullable RelNode getRoot() {
    return root;
  }

  @Override
  public RelNode changeTraits(RelNode rel, RelTraitSet traits) {
    return rel;
  }

  @Override
  public RelNode register(RelNode rel, @Nullable RelNode equivalent) {
    return rel;
  }

  @Override
  public RelNode ensureRegistered(RelNode rel, @Nullable RelNode equivalent) {
    return rel;
  }

  @Override
  public boolean isRegistered(RelNode rel) {
    return true;
  }

  private final class Call extends RelOptRuleCall {
    Call(WinnowRule rule, RelNode operator) {
      super(LightPlanner.this, rule.getOperand(), new RelNode[] {operator}, Map.of());
    }

    @Override
    public void transformTo(
        RelNode rel, Map<RelNode, RelNode> equivalents, RelHintsPropagator hints) {
      root = rel;
    }
  }
}
