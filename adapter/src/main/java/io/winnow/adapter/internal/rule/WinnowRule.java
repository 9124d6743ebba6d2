package io.winnow.adapter.internal.rule;

import io.winnow.adapter.internal.convention.WinnowRel;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.SubstitutionRule;
import org.jspecify.annotations.Nullable;

/**
 * Moves one kind of logical operator into the engine. As a substitution it fires before a host's
 * other rules, which would otherwise search for join orders that the engine does not use.
 */
public final class WinnowRule extends RelRule<RuleConfig> implements SubstitutionRule {
  private final Operator operator;
  private final Placement placement;

  private WinnowRule(RuleConfig config, Operator operator, Placement placement) {
    super(config);
    this.operator = operator;
    this.placement = placement;
  }

  /** A rule for each kind of operator: WinnowFilterRule, WinnowJoinRule and so on. */
  public static List<WinnowRule> all(Placement placement) {
    List<WinnowRule> rules = new ArrayList<>();
    for (Operator operator : Operator.values()) {
      String name = "Winnow" + operator.relClass.getSimpleName() + "Rule";
      RuleConfig config =
          RuleConfig.of(name, operator.relClass, done -> new WinnowRule(done, operator, placement));
      rules.add((WinnowRule) config.toRule());
    }
    return List.copyOf(rules);
  }

  /** The one of the rules that matches the operator, or null. */
  public static @Nullable WinnowRule matching(RelNode rel, List<WinnowRule> rules) {
    for (WinnowRule rule : rules) {
      if (rule.getOperand().matches(rel)) {
        return rule;
      }
    }
    return null;
  }

  /** The engine's form of an operator that this rule matches, over the given inputs. */
  public WinnowRel move(RelNode rel, List<RelNode> inputs) {
    return operator.move(rel, inputs);
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    RelNode placed = placement.place(call.rel(0), this, call.getPlanner());
    if (placed != null) {
      call.transformTo(placed);
    }
  }

  @Override
  public boolean autoPruneOld() {
    return true;
  }
}
