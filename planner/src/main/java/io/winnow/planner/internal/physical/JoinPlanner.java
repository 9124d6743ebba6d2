package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Logical.JoinType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Plans one cluster of joins. Each table gets the filter that the whole condition implies for it,
 * and inner joins are ordered greedily, smallest result first.
 */
final class JoinPlanner {
  /** A semi or anti join, waiting for its place. Its right side is planned. */
  private record Probe(
      JoinType type, PlannedRelation right, List<Expr> conjuncts, BitSet leftColumnsRead) {}

  /**
   * Tables that are joined so far.
   *
   * @param number that of the first of them
   * @param links the conjuncts that read them
   */
  private record Part(int number, PlannedRelation relation, BitSet columns, List<Expr> links) {}

  private final PhysicalPlanner planner;
  private final CardinalityEstimator estimates;
  private final JoinBuilder builder;
  private final List<Logical> tables = new ArrayList<>();
  private final List<Probe> probes = new ArrayList<>();
  private final IdentityHashMap<Expr, BitSet> columnsOfConjunct = new IdentityHashMap<>();
  private List<Expr> conjuncts;

  private JoinPlanner(PhysicalPlanner planner, List<Expr> conjuncts) {
    this.planner = planner;
    this.estimates = planner.estimates();
    this.builder = new JoinBuilder(estimates);
    this.conjuncts = Conjuncts.normalise(conjuncts);
  }

  static PlannedRelation plan(Logical.Join join, List<Expr> conjuncts, PhysicalPlanner planner) {
    JoinPlanner cluster = new JoinPlanner(planner, conjuncts);
    Logical.Join reduced = cluster.reduce(join);
    return isOuter(reduced) ? cluster.planOuter(reduced) : cluster.planInner(reduced);
  }

  private static boolean isOuter(Logical.Join join) {
    return join.type() == JoinType.LEFT || join.type() == JoinType.FULL;
  }

  /** An outer join need not keep the rows that the filter above it drops. */
  private Logical.Join reduce(Logical.Join join) {
    if (!isOuter(join)) {
      return join;
    }
    boolean keepsLeft = !rejectsNulls(join.right());
    boolean keepsRight = join.type() == JoinType.FULL && !rejectsNulls(join.left());
    if (keepsRight) {
      return keepsLeft
          ? join
          : new Logical.Join(JoinType.LEFT, join.right(), join.left(), join.conjuncts());
    }
    return new Logical.Join(
        keepsLeft ? JoinType.LEFT : JoinType.INNER, join.left(), join.right(), join.conjuncts());
  }

  private boolean rejectsNulls(Logical side) {
    BitSet columns = OutputColumns.of(side);
    return conjuncts.stream().anyMatch(conjunct -> Conjuncts.rejectsNulls(conjunct, columns));
  }

  private PlannedRelation planOuter(Logical.Join join) {
    List<Expr> on = Conjuncts.normalise(join.conjuncts());
    boolean full = join.type() == JoinType.FULL;
    PlannedRelation left =
        full ? planner.plan(join.left(), List.of()) : planTable(join.left(), conjuncts);
    PlannedRelation right =
        full ? planner.plan(join.right(), List.of()) : planTable(join.right(), on);
    return builder.join(join.type(), left, right, on).filter(conjuncts);
  }

  /**
   * Plans one side with the conjuncts that are its own, which leave the list, and those implied.
   */
  private PlannedRelation planTable(Logical table, List<Expr> available) {
    BitSet columns = OutputColumns.of(table);
    List<Expr> own = Conjuncts.takeMovable(available, columns);
    List<Expr> implied =
        available.stream()
            .map(conjunct -> Conjuncts.implied(conjunct, columns))
            .filter(Objects::nonNull)
            .toList();
    PlannedRelation placed = planner.plan(table, PlannedRelation.concat(own, implied));
    return implied.isEmpty() ? placed : JoinMarks.add(placed, available, planner.columns());
  }

  private PlannedRelation planInner(Logical.Join join) {
    flatten(join);
    conjuncts = Conjuncts.normalise(conjuncts);
    List<PlannedRelation> planned = new ArrayList<>();
    for (Logical table : tables) {
      planned.add(applySelectiveProbes(planTable(table, conjuncts)));
    }
    List<Part> parts = new ArrayList<>();
    planned.forEach(table -> parts.add(part(parts.size(), table)));
    double[][] costs = new double[parts.size()][parts.size()];
    Stream.of(costs).forEach(row -> Arrays.fill(row, Double.NaN));
    while (parts.size() > 1) {
      joinCheapestPair(parts, costs);
    }
    PlannedRelation result = parts.get(0).relation;
    for (Probe probe : probes) {
      result = builder.join(probe.type(), result, probe.right(), probe.conjuncts());
    }
    // What can fail runs last, so that it meets only the rows that nothing else rules out.
    return result.filter(conjuncts);
  }

  private void flatten(Logical node) {
    if (node instanceof Logical.Select select
        && select.conjuncts().stream().allMatch(Conjuncts::isMovable)) {
      conjuncts.addAll(select.conjuncts());
      flatten(select.input());
      return;
    }
    Logical.Join join = node instanceof Logical.Join any ? reduce(any) : null;
    if (join == null || isOuter(join)) {
      tables.add(node);
    } else if (join.type() == JoinType.INNER) {
      conjuncts.addAll(join.conjuncts());
      flatten(join.left());
      flatten(join.right());
    } else {
      flatten(join.left());
      List<Expr> on = Conjuncts.normalise(join.conjuncts());
      PlannedRelation right = planTable(join.right(), on);
      BitSet read = Conjuncts.columns(new Expr.Call(Op.AND, on, DataType.BOOLEAN));
      read.andNot(right.columnSet());
      probes.add(new Probe(join.type(), right, on, read));
    }
  }

  /** A sub-query that is small beside the table it tests is applied before the joins. */
  private PlannedRelation applySelectiveProbes(PlannedRelation table) {
    Predicate<Probe> belongsHere =
        probe -> {
          BitSet elsewhere = (BitSet) probe.leftColumnsRead().clone();
          elsewhere.andNot(table.columnSet());
          return elsewhere.isEmpty()
              && 2 * estimates.rows(probe.right().plan()) < estimates.rows(table.plan());
        };
    PlannedRelation result = table;
    for (Probe probe : Conjuncts.take(probes, belongsHere)) {
      result = builder.join(probe.type(), result, probe.right(), probe.conjuncts());
    }
    return result;
  }

  private Part part(int number, PlannedRelation relation) {
    BitSet columns = relation.columnSet();
    return new Part(number, relation, columns, reading(columns, conjuncts));
  }

  private List<Expr> reading(BitSet columns, List<Expr> candidates) {
    return candidates.stream()
        .filter(
            conjunct ->
                columnsOfConjunct.computeIfAbsent(conjunct, Conjuncts::columns).intersects(columns))
        .toList();
  }

  /**
   * @param costs by the numbers of two parts, the lower first; NaN where one has changed since
   */
  private void joinCheapestPair(List<Part> parts, double[][] costs) {
    int first = 0;
    int second = 1;
    double leastCost = Double.POSITIVE_INFINITY;
    for (int i = 0; i < parts.size() && parts.size() > 2; i++) {
      planner.cancellation().check();
      double[] known = costs[parts.get(i).number];
      for (int j = i + 1; j < parts.size(); j++) {
        int other = parts.get(j).number;
        if (Double.isNaN(known[other])) {
          known[other] = cost(parts.get(i), parts.get(j));
        }
        double cost = known[other];
        if (cost < leastCost) {
          leastCost = cost;
          first = i;
          second = j;
        }
      }
    }
    PlannedRelation right = parts.remove(second).relation;
    PlannedRelation left = parts.get(first).relation;
    List<Expr> on = Conjuncts.take(conjuncts, joins(left, right));
    if (on.stream().anyMatch(Evaluators::needsGuard)) {
      // A guard that can fail itself would wait for the last join.
      BitSet both = left.columnSet();
      both.or(right.columnSet());
      on.addAll(
          Conjuncts.take(
              conjuncts,
              guard -> Conjuncts.readsOnly(guard, both) && Exprs.isDeterministic(guard)));
    }
    int number = parts.get(first).number;
    parts.set(first, part(number, builder.join(JoinType.INNER, left, right, on)));
    Arrays.fill(costs[number], Double.NaN);
    Stream.of(costs).forEach(row -> row[number] = Double.NaN);
  }

  private double cost(Part first, Part second) {
    PlannedRelation left = first.relation;
    PlannedRelation right = second.relation;
    List<Expr> shared = reading(first.columns, second.links);
    List<Expr> between =
        shared.isEmpty() ? shared : shared.stream().filter(joins(left, right)).toList();
    JoinCondition condition = JoinCondition.of(between, first.columns, second.columns);
    if (!condition.alternatives().get(0).isEmpty()) {
      // A key that needs a guard waits for the other keys, whose joins may be that guard.
      return builder.rows(JoinType.INNER, left, right, condition)
          * (between.stream().anyMatch(Evaluators::needsGuard) ? 1e6 : 1);
    }
    // Every pair is tried; and a product that nothing filters only makes later joins larger.
    double pairs = estimates.rows(left.plan()) * estimates.rows(right.plan());
    return between.isEmpty() ? pairs * 1e12 : pairs;
  }

  private static Predicate<Expr> joins(PlannedRelation left, PlannedRelation right) {
    BitSet leftColumns = left.columnSet();
    BitSet rightColumns = right.columnSet();
    BitSet both = (BitSet) leftColumns.clone();
    both.or(rightColumns);
    return conjunct ->
        Conjuncts.readsOnly(conjunct, both)
            && (Conjuncts.isMovable(conjunct)
                || JoinCondition.hasKeys(conjunct, leftColumns, rightColumns));
  }
}
