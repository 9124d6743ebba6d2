package io.winnow.adapter.internal.rule;

import com.google.common.collect.ImmutableList;
import io.winnow.adapter.internal.convention.WinnowFilter;
import io.winnow.adapter.internal.convention.WinnowProject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLocalRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;

/** Restates as select lists the two operators that a host may have made of them. */
final class SelectLists {
  private SelectLists() {}

  static WinnowProject ofCalc(RelTraitSet traits, RelNode input, Calc calc) {
    RexProgram program = calc.getProgram();
    RexLocalRef condition = program.getCondition();
    RelNode rows = input;
    if (condition != null) {
      RexNode flat =
          RexUtil.flatten(calc.getCluster().getRexBuilder(), program.expandLocalRef(condition));
      rows = new WinnowFilter(input.getTraitSet(), input, flat);
    }
    return new WinnowProject(
        traits, rows, program.expandList(program.getProjectList()), calc.getRowType());
  }

  static WinnowProject ofWindow(RelTraitSet traits, RelNode input, Window window) {
    RexBuilder builder = window.getCluster().getRexBuilder();
    List<RexNode> values = new ArrayList<>(builder.identityProjects(input.getRowType()));
    // A window refers to its constants as columns after those of its input.
    List<RexNode> columns = new ArrayList<>(values);
    columns.addAll(window.constants);
    RexShuttle inline =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef reference) {
            return columns.get(reference.getIndex());
          }
        };
    for (Window.Group group : window.groups) {
      for (Window.RexWinAggCall call : group.aggCalls) {
        values.add(
            builder.makeOver(
                call.getType(),
                (SqlAggFunction) call.getOperator(),
                inline.visitList(call.getOperands()),
                group.keys.asList().stream().map(columns::get).toList(),
                orderKeys(group, columns),
                group.lowerBound.accept(inline),
                group.upperBound.accept(inline),
                group.exclude,
                group.isRows,
                /* allowPartial= */ true,
                /* nullWhenCountZero= */ false,
                call.distinct,
                call.ignoreNulls));
      }
    }
    return new WinnowProject(traits, input, values, window.getRowType());
  }

  private static ImmutableList<RexFieldCollation> orderKeys(
      Window.Group group, List<RexNode> columns) {
    ImmutableList.Builder<RexFieldCollation> keys = ImmutableList.builder();
    for (RelFieldCollation key : group.orderKeys.getFieldCollations()) {
      Set<SqlKind> flags = EnumSet.noneOf(SqlKind.class);
      if (key.direction.isDescending()) {
        flags.add(SqlKind.DESCENDING);
      }
      if (key.nullDirection != RelFieldCollation.NullDirection.UNSPECIFIED) {
        flags.add(
            key.nullDirection == RelFieldCollation.NullDirection.FIRST
                ? SqlKind.NULLS_FIRST
                : SqlKind.NULLS_LAST);
      }
      keys.add(new RexFieldCollation(columns.get(key.getFieldIndex()), flags));
    }
    return keys.build();
  }
}
