package io.winnow.adapter.internal.rule;

import java.util.function.Function;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.PhysicalNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.tools.RelBuilderFactory;
import org.jspecify.annotations.Nullable;

/** The configuration of a rule that matches one logical operator, whatever its inputs. */
public record RuleConfig(
    Function<RuleConfig, RelOptRule> factory,
    @Nullable String description,
    RelRule.OperandTransform operandSupplier,
    RelBuilderFactory relBuilderFactory)
    implements RelRule.Config {

  public static RuleConfig of(
      String description,
      Class<? extends RelNode> operator,
      Function<RuleConfig, RelOptRule> factory) {
    return new RuleConfig(
        factory,
        description,
        operand -> operand.operand(operator).predicate(RuleConfig::isLogical).anyInputs(),
        // A lambda, so that a short-lived JVM does not load Calcite's builders for nothing.
        (cluster, schema) -> RelFactories.LOGICAL_BUILDER.create(cluster, schema));
  }

  private static boolean isLogical(RelNode rel) {
    Convention convention = rel.getConvention();
    return !(rel instanceof PhysicalNode)
        && (convention == null || convention.equals(Convention.NONE));
  }

  @Override
  public RelOptRule toRule() {
    return factory.apply(this);
  }

  @Override
  public RuleConfig withRelBuilderFactory(RelBuilderFactory builders) {
    return new RuleConfig(factory, description, operandSupplier, builders);
  }

  @Override
  public RuleConfig withDescription(@Nullable String text) {
    return new RuleConfig(factory, text, operandSupplier, relBuilderFactory);
  }

  @Override
  public RuleConfig withOperandSupplier(RelRule.OperandTransform operands) {
    return new RuleConfig(factory, description, operands, relBuilderFactory);
  }
}
