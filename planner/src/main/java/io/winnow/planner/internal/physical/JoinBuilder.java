package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Plan.JoinKind;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Logical.JoinType;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes one join, with the smaller side as its build side. */
final class JoinBuilder {
  /** With fewer build rows for each key, trying them all is quicker than searching a range. */
  private static final int MIN_ROWS_PER_RANGED_KEY = 32;

  /** So few rows, such as a sub-query's one value, need no index. */
  private static final int MAX_TRIED_ROWS = 2;

  private final PhysicalPlanner planner;
  private final CardinalityEstimator estimates;

  JoinBuilder(PhysicalPlanner planner) {
    this.planner = planner;
    this.estimates = planner.estimates();
  }

  PlannedRelation join(
      Logical.Join join, PlannedRelation left, PlannedRelation right, List<Expr> on) {
    JoinCondition condition = JoinCondition.of(on, left.columnSet(), right.columnSet());
    return join(join.type(), left, right, condition, on, join.columns());
  }

  /**
   * @param known conjuncts that every pair must pass, in this join or later
   */
  PlannedRelation innerJoin(
      PlannedRelation left, PlannedRelation right, JoinCondition condition, List<Expr> known) {
    return join(JoinType.INNER, left, right, condition, known, List.of());
  }

  private PlannedRelation join(
      JoinType type,
      PlannedRelation left,
      PlannedRelation right,
      JoinCondition condition,
      List<Expr> known,
      List<Expr.ColumnRef> mark) {
    boolean buildsLeft = rows(left) < rows(right);
    PlannedRelation probe = buildsLeft ? right : left;
    PlannedRelation build = buildsLeft ? left : right;
    List<List<Plan.JoinKey>> alternatives = new ArrayList<>();
    for (List<Plan.JoinKey> keys : condition.alternatives()) {
      alternatives.add(
          bind(buildsLeft ? keys.stream().map(JoinBuilder::swapped).toList() : keys, probe, build));
    }
    List<Plan.JoinKey> bounds = JoinBounds.of(known, probe.columnSet(), build.columnSet());
    boolean searches =
        !bounds.isEmpty()
            && alternatives.size() == 1
            && rows(build) > MAX_TRIED_ROWS
            && (!condition.hasKeys()
                || (bounds.size() == 2
                    && rows(build)
                        > MIN_ROWS_PER_RANGED_KEY
                            * distinctKeys(left, right, condition.alternatives().get(0))));
    List<Expr.ColumnRef> pair = PlannedRelation.concat(probe.columns(), build.columns());
    PredicateTree<Expr> residual =
        Conjuncts.toTree(condition.residual().stream().map(PlannedRelation.binder(pair)).toList());
    JoinKind kind = kind(type, buildsLeft);
    boolean givesPairs = kind.givesProbeColumns() && kind.givesBuildColumns();
    Plan plan =
        new Plan.Join(
            kind,
            probe.plan(),
            build.plan(),
            alternatives,
            searches ? bind(bounds, probe, build) : List.of(),
            residual,
            planner.isRepeatable()
                ? planner.prerequisites().of(kind, probe.plan(), build.plan())
                : List.of(),
            givesPairs
                ? PlannedRelation.concat(probe.plan().fields(), build.plan().fields())
                : PlannedRelation.concat(left.plan().fields(), planner.fields(mark)));
    estimates.record(plan, rows(type, left, right, condition));
    return new PlannedRelation(
        plan, givesPairs ? pair : PlannedRelation.concat(left.columns(), mark));
  }

  private static Plan.JoinKey swapped(Plan.JoinKey key) {
    return new Plan.JoinKey(key.build(), key.probe(), key.nullsMatch());
  }

  private static List<Plan.JoinKey> bind(
      List<Plan.JoinKey> keys, PlannedRelation probe, PlannedRelation build) {
    UnaryOperator<Expr> onProbe = PlannedRelation.binder(probe.columns());
    UnaryOperator<Expr> onBuild = PlannedRelation.binder(build.columns());
    return keys.stream()
        .map(
            key ->
                new Plan.JoinKey(
                    onProbe.apply(key.probe()), onBuild.apply(key.build()), key.nullsMatch()))
        .toList();
  }

  private static JoinKind kind(JoinType type, boolean buildsLeft) {
    return switch (type) {
      case INNER -> JoinKind.INNER;
      case FULL -> JoinKind.FULL_OUTER;
      case LEFT -> buildsLeft ? JoinKind.BUILD_OUTER : JoinKind.PROBE_OUTER;
      case SEMI -> buildsLeft ? JoinKind.BUILD_SEMI : JoinKind.PROBE_SEMI;
      case ANTI -> buildsLeft ? JoinKind.BUILD_ANTI : JoinKind.PROBE_ANTI;
      case MARK -> buildsLeft ? JoinKind.BUILD_MARK : JoinKind.PROBE_MARK;
    };
  }

  double rows(PlannedRelation relation) {
    return estimates.rows(relation.plan());
  }

  double rowsPerValue(PlannedRelation relation, Expr value) {
    return rows(relation)
        / estimates.domain(relation.plan(), relation.bind(List.of(value)).get(0)).distinct();
  }

  private double rows(
      JoinType type, PlannedRelation left, PlannedRelation right, JoinCondition condition) {
    double leftRows = rows(left);
    double matches = leftRows * rows(right) * selectivity(left, right, condition);
    return switch (type) {
      case INNER -> matches;
      case LEFT, FULL -> Math.max(leftRows, matches);
      case MARK -> leftRows;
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
