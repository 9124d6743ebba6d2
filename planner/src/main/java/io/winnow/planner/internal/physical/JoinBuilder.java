package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Plan.JoinKind;
import io.winnow.planner.internal.logical.Logical.JoinType;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes one hash join, with the smaller side as its build side. */
final class JoinBuilder {
  private final CardinalityEstimator estimates;

  JoinBuilder(CardinalityEstimator estimates) {
    this.estimates = estimates;
  }

  PlannedRelation join(
      JoinType type, PlannedRelation left, PlannedRelation right, List<Expr> conjuncts) {
    return join(
        type, left, right, JoinCondition.of(conjuncts, left.columnSet(), right.columnSet()));
  }

  PlannedRelation join(
      JoinType type, PlannedRelation left, PlannedRelation right, JoinCondition condition) {
    boolean buildsLeft = rows(left) < rows(right);
    PlannedRelation probe = buildsLeft ? right : left;
    PlannedRelation build = buildsLeft ? left : right;
    UnaryOperator<Expr> onProbe = PlannedRelation.binder(probe.columns());
    UnaryOperator<Expr> onBuild = PlannedRelation.binder(build.columns());
    List<List<Plan.JoinKey>> alternatives = new ArrayList<>();
    for (List<Plan.JoinKey> keys : condition.alternatives()) {
      alternatives.add(
          keys.stream()
              .map(
                  key ->
                      new Plan.JoinKey(
                          onProbe.apply(buildsLeft ? key.build() : key.probe()),
                          onBuild.apply(buildsLeft ? key.probe() : key.build()),
                          key.nullsMatch()))
              .toList());
    }
    List<Expr.ColumnRef> pair = PlannedRelation.concat(probe.columns(), build.columns());
    PredicateTree<Expr> residual =
        Conjuncts.toTree(condition.residual().stream().map(PlannedRelation.binder(pair)).toList());
    boolean leftOnly = type == JoinType.SEMI || type == JoinType.ANTI;
    List<Field> fields =
        leftOnly
            ? left.plan().fields()
            : PlannedRelation.concat(probe.plan().fields(), build.plan().fields());
    Plan plan =
        new Plan.Join(
            kind(type, buildsLeft), probe.plan(), build.plan(), alternatives, residual, fields);
    estimates.record(plan, rows(type, left, right, condition));
    return new PlannedRelation(plan, leftOnly ? left.columns() : pair);
  }

  private static JoinKind kind(JoinType type, boolean buildsLeft) {
    return switch (type) {
      case INNER -> JoinKind.INNER;
      case FULL -> JoinKind.FULL_OUTER;
      case LEFT -> buildsLeft ? JoinKind.BUILD_OUTER : JoinKind.PROBE_OUTER;
      case SEMI -> buildsLeft ? JoinKind.BUILD_SEMI : JoinKind.PROBE_SEMI;
      case ANTI -> buildsLeft ? JoinKind.BUILD_ANTI : JoinKind.PROBE_ANTI;
    };
  }

  double rows(PlannedRelation relation) {
    return estimates.rows(relation.plan());
  }

  private double rows(
      JoinType type, PlannedRelation left, PlannedRelation right, JoinCondition condition) {
    double leftRows = rows(left);
    double matches = leftRows * rows(right) * selectivity(left, right, condition);
    return switch (type) {
      case INNER -> matches;
      case LEFT, FULL -> Math.max(leftRows, matches);
      case SEMI -> Math.min(leftRows, matches);
      case ANTI -> Math.max(leftRows / 2, leftRows - matches);
    };
  }

  /** The share of all pairs that match. */
  double selectivity(PlannedRelation left, PlannedRelation right, JoinCondition condition) {
    double share = 0;
    for (List<Plan.JoinKey> keys : condition.alternatives()) {
      share += JoinCondition.findsFailures(keys) ? 0 : 1 / distinctKeys(left, right, keys);
    }
    share = share == 0 ? 1 : Math.min(1, share);
    return share * (condition.residual().isEmpty() ? 1 : CardinalityEstimator.UNKNOWN_SELECTIVITY);
  }

  /**
   * A filter on the side with more values is taken to keep those that the other side has, as one on
   * a calendar keeps days with sales. The parts of a key are not independent: together they have
   * about as many values as one of the tables has rows.
   */
  private double distinctKeys(
      PlannedRelation left, PlannedRelation right, List<Plan.JoinKey> keys) {
    double distinct = 1;
    double most = 1;
    for (Plan.JoinKey key : keys) {
      CardinalityEstimator.Domain a =
          estimates.domain(left.plan(), left.bind(List.of(key.probe())).get(0));
      CardinalityEstimator.Domain b =
          estimates.domain(right.plan(), right.bind(List.of(key.build())).get(0));
      double present =
          Math.max(Math.min(a.distinct(), rows(left)), Math.min(b.distinct(), rows(right)));
      double values = Math.max(Math.min(a.distinct(), b.distinct()), present);
      distinct *= values;
      most = Math.max(most, Math.max(values, Math.sqrt(a.tableRows() * b.tableRows())));
    }
    return Math.max(1, Math.min(distinct, most));
  }
}
