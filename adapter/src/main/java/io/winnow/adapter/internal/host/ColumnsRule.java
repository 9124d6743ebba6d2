package io.winnow.adapter.internal.host;

import io.winnow.adapter.internal.rule.RuleConfig;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.rules.TransformationRule;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.mapping.Mappings;

/** Has the engine give only the columns that a select list reads, where the list itself stays. */
final class ColumnsRule extends RelRule<RuleConfig> implements TransformationRule {
  static final RelOptRule INSTANCE =
      RuleConfig.of("WinnowColumnsRule", Project.class, ColumnsRule::new).toRule();

  private ColumnsRule(RuleConfig config) {
    super(config);
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    Project project = call.rel(0);
    RelNode input = project.getInput();
    List<Integer> read = RelOptUtil.InputFinder.bits(project.getProjects(), null).asList();
    if (read.size() == input.getRowType().getFieldCount()
        || !project.getVariablesSet().isEmpty()
        || HostPlacement.inEngine(input) == null) {
      return;
    }
    RelNode narrow =
        call.builder()
            .push(input)
            .project(
                read.stream().map(column -> RexInputRef.of(column, input.getRowType())).toList())
            .build();
    List<RexNode> values =
        RexUtil.apply(
            Mappings.target(read, input.getRowType().getFieldCount()), project.getProjects());
    call.transformTo(project.copy(project.getTraitSet(), narrow, values, project.getRowType()));
    call.getPlanner().prune(project);
  }
}
