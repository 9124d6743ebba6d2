package io.winnow.adapter.internal.rule;

import io.winnow.adapter.internal.convention.WinnowAggregate;
import io.winnow.adapter.internal.convention.WinnowCorrelate;
import io.winnow.adapter.internal.convention.WinnowFilter;
import io.winnow.adapter.internal.convention.WinnowIntersect;
import io.winnow.adapter.internal.convention.WinnowJoin;
import io.winnow.adapter.internal.convention.WinnowMinus;
import io.winnow.adapter.internal.convention.WinnowProject;
import io.winnow.adapter.internal.convention.WinnowRel;
import io.winnow.adapter.internal.convention.WinnowRepeatUnion;
import io.winnow.adapter.internal.convention.WinnowSort;
import io.winnow.adapter.internal.convention.WinnowUncollect;
import io.winnow.adapter.internal.convention.WinnowUnion;
import io.winnow.adapter.internal.convention.WinnowValues;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Intersect;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Minus;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.core.Window;

/** The kinds of operator that a rule can move, and what each becomes. */
enum Operator {
  FILTER(Filter.class),
  PROJECT(Project.class),
  AGGREGATE(Aggregate.class),
  SORT(Sort.class),
  JOIN(Join.class),
  UNION(Union.class),
  INTERSECT(Intersect.class),
  MINUS(Minus.class),
  VALUES(Values.class),
  CALC(Calc.class),
  WINDOW(Window.class),
  CORRELATE(Correlate.class),
  UNCOLLECT(Uncollect.class),
  REPEAT_UNION(RepeatUnion.class);

  final Class<? extends RelNode> relClass;

  Operator(Class<? extends RelNode> relClass) {
    this.relClass = relClass;
  }

  /** The same operator in the engine, over the given inputs. */
  WinnowRel move(RelNode rel, List<RelNode> inputs) {
    RelTraitSet traits = WinnowRel.traitsOf(rel);
    return switch (this) {
      case FILTER -> new WinnowFilter(traits, inputs.get(0), ((Filter) rel).getCondition());
      case PROJECT ->
          new WinnowProject(traits, inputs.get(0), ((Project) rel).getProjects(), rel.getRowType());
      case AGGREGATE -> {
        Aggregate aggregate = (Aggregate) rel;
        yield new WinnowAggregate(
            traits,
            inputs.get(0),
            aggregate.getGroupSet(),
            aggregate.getGroupSets(),
            aggregate.getAggCallList());
      }
      case SORT -> {
        Sort sort = (Sort) rel;
        yield new WinnowSort(traits, inputs.get(0), sort.collation, sort.offset, sort.fetch);
      }
      case JOIN -> {
        Join join = (Join) rel;
        yield new WinnowJoin(
            traits, inputs.get(0), inputs.get(1), join.getCondition(), join.getJoinType());
      }
      case UNION -> new WinnowUnion(traits, inputs, ((SetOp) rel).all);
      case INTERSECT -> new WinnowIntersect(traits, inputs, ((SetOp) rel).all);
      case MINUS -> new WinnowMinus(traits, inputs, ((SetOp) rel).all);
      case VALUES -> new WinnowValues(traits, (Values) rel);
      case CALC -> SelectLists.ofCalc(traits, inputs.get(0), (Calc) rel);
      case WINDOW -> SelectLists.ofWindow(traits, inputs.get(0), (Window) rel);
      case CORRELATE -> {
        Correlate lateral = (Correlate) rel;
        yield new WinnowCorrelate(
            traits,
            inputs.get(0),
            inputs.get(1),
            lateral.getCorrelationId(),
            lateral.getRequiredColumns(),
            lateral.getJoinType());
      }
      case UNCOLLECT ->
          new WinnowUncollect(traits, inputs.get(0), ((Uncollect) rel).withOrdinality);
      case REPEAT_UNION -> new WinnowRepeatUnion(traits, inputs, (RepeatUnion) rel);
    };
  }
}
