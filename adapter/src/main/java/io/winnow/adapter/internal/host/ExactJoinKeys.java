package io.winnow.adapter.internal.host;

import io.winnow.adapter.internal.convention.WinnowAggregate;
import io.winnow.adapter.internal.convention.WinnowJoin;
import io.winnow.adapter.internal.convention.WinnowProject;
import io.winnow.adapter.internal.rex.ComparisonCasts;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;

/**
 * Brings {@link ComparisonCasts} that round a join's keys back into its condition, where the engine
 * drops them. Calcite moves them into the select lists below the join.
 */
final class ExactJoinKeys {
  private ExactJoinKeys() {}

  /** The join itself, unless a key has such a cast. */
  static RelNode restore(WinnowJoin join) {
    RelDataTypeSystem limits = join.getCluster().getTypeFactory().getTypeSystem();
    for (RexNode term : RelOptUtil.conjunctions(join.getCondition())) {
      if (term instanceof RexCall comparison && term.isA(SqlKind.BINARY_COMPARISON)) {
        List<RexNode> keys =
            comparison.getOperands().stream()
                .map(key -> key instanceof RexInputRef column ? definition(join, column) : key)
                .toList();
        List<RexNode> bare = ComparisonCasts.remove(keys, limits);
        for (int i = 0; i < keys.size(); i++) {
          if (comparison.getOperands().get(i) instanceof RexInputRef column
              && ComparisonCasts.rounds(keys.get(i))
              && !bare.get(i).equals(keys.get(i))) {
            return castInCondition(join, column);
          }
        }
      }
    }
    return join;
  }

  private static RexNode definition(WinnowJoin join, RexInputRef key) {
    int leftWidth = width(join.getLeft());
    return key.getIndex() < leftWidth
        ? definition(join.getLeft(), key.getIndex())
        : definition(join.getRight(), key.getIndex() - leftWidth);
  }

  /** The expression that makes a column, looking through the DISTINCT of an IN sub-query. */
  private static RexNode definition(RelNode input, int column) {
    RelNode rel = input.stripped();
    if (rel instanceof Filter filter) {
      return definition(filter.getInput(), column);
    }
    if (rel instanceof Project project) {
      RexNode value = project.getProjects().get(column);
      return value instanceof RexInputRef below
          ? definition(project.getInput(), below.getIndex())
          : value;
    }
    return rel instanceof Aggregate distinct
            && isDistinct(distinct)
            && column < distinct.getGroupCount()
        ? definition(distinct.getInput(), distinct.getGroupSet().nth(column))
        : RexInputRef.of(column, rel.getRowType());
  }

  private static boolean isDistinct(Aggregate aggregate) {
    return aggregate.getGroupSets().size() == 1
        && aggregate.getAggCallList().stream()
            .allMatch(
                call ->
                    call.getArgList().isEmpty()
                        && call.getAggregation().getKind() != SqlKind.COUNT);
  }

  private static RelNode castInCondition(WinnowJoin join, RexInputRef key) {
    RexBuilder builder = join.getCluster().getRexBuilder();
    int leftWidth = width(join.getLeft());
    boolean onLeft = key.getIndex() < leftWidth;
    RelNode left = onLeft ? withSource(join.getLeft(), key.getIndex()) : join.getLeft();
    RelNode right =
        onLeft ? join.getRight() : withSource(join.getRight(), key.getIndex() - leftWidth);
    RexNode source =
        onLeft
            ? builder.makeInputRef(left, leftWidth)
            : RexUtil.shift(builder.makeInputRef(right, width(right) - 1), leftWidth);
    int shift = onLeft ? 1 : 0;
    RexNode condition =
        join.getCondition()
            .accept(
                new RexShuttle() {
                  @Override
                  public RexNode visitInputRef(RexInputRef column) {
                    return column.equals(key)
                        ? builder.makeAbstractCast(key.getType(), source, false)
                        : RexUtil.shift(column, leftWidth, shift);
                  }
                });
    RelNode wider =
        restore(new WinnowJoin(join.getTraitSet(), left, right, condition, join.getJoinType()));
    return project(
        wider,
        builder.identityProjects(join.getRowType()).stream()
            .map(column -> RexUtil.shift(column, leftWidth, shift))
            .toList());
  }

  /** The input with one more column at its end: the operand of the cast that defines this one. */
  private static RelNode withSource(RelNode input, int column) {
    RexBuilder builder = input.getCluster().getRexBuilder();
    if (input.stripped() instanceof Filter filter) {
      return filter.copy(
          filter.getTraitSet(), withSource(filter.getInput(), column), filter.getCondition());
    }
    if (input.stripped() instanceof Aggregate distinct) {
      RelNode below = withSource(distinct.getInput(), distinct.getGroupSet().nth(column));
      RelNode finer =
          new WinnowAggregate(
              distinct.getTraitSet(),
              below,
              distinct.getGroupSet().set(width(below) - 1),
              null,
              distinct.getAggCallList());
      List<RexNode> values = new ArrayList<>(builder.identityProjects(finer.getRowType()));
      values.add(values.remove(distinct.getGroupCount()));
      return project(finer, values);
    }
    Project project = (Project) input.stripped();
    List<RexNode> values = new ArrayList<>(project.getProjects());
    RelNode below = project.getInput();
    if (values.get(column) instanceof RexInputRef passed) {
      below = withSource(below, passed.getIndex());
      values.add(builder.makeInputRef(below, width(below) - 1));
    } else {
      values.add(((RexCall) values.get(column)).getOperands().get(0));
    }
    return project(below, values);
  }

  private static RelNode project(RelNode input, List<RexNode> values) {
    return new WinnowProject(
        input.getTraitSet(),
        input,
        values,
        RexUtil.createStructType(input.getCluster().getTypeFactory(), values));
  }

  private static int width(RelNode rel) {
    return rel.getRowType().getFieldCount();
  }
}
