package io.winnow.planner.internal.physical;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.predicates.PredicateTree;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Guesses sizes for ordering joins, from row counts, samples and block statistics. */
final class CardinalityEstimator {
  private static final double UNKNOWN_ROWS = 10_000;
  static final double UNKNOWN_SELECTIVITY = 0.25;
  private static final double UNKNOWN_LEAF_SELECTIVITY = 0.5;

  /** Reading a table's row, against handling one. */
  static final double SCAN_COST = 0.05;

  private static final int SAMPLED_BRANCHES = 4;

  /**
   * Where a value comes from.
   *
   * @param distinct a guess at its distinct values before any filter
   * @param tableRows the rows of its table
   */
  record Domain(double distinct, double tableRows) {}

  private final IdentityHashMap<Plan, Double> rowsByPlan = new IdentityHashMap<>();
  private final IdentityHashMap<Plan, Map<Integer, Domain>> domainsByPlan = new IdentityHashMap<>();

  void record(Plan plan, double rows) {
    rowsByPlan.put(plan, Math.max(1, rows));
  }

  double rows(Plan plan) {
    if (!rowsByPlan.containsKey(plan)) {
      record(plan, estimate(plan));
    }
    return requireNonNull(rowsByPlan.get(plan));
  }

  /** About how many rows the plan's operators handle. Scanning costs little beside what follows. */
  double work(Plan plan) {
    if (plan instanceof Plan.Scan || plan instanceof Plan.Shared) {
      return SCAN_COST * rows(plan);
    }
    double inputs = plan.inputs().stream().mapToDouble(this::work).sum();
    return plan instanceof Plan.Project ? inputs : inputs + rows(plan);
  }

  /** Whether its joins give more rows than its tables have. */
  boolean expands(Plan plan) {
    return rows(plan) > rowsRead(plan);
  }

  private double rowsRead(Plan plan) {
    return plan.inputs().isEmpty() || plan instanceof Plan.Shared
        ? rows(plan)
        : plan.inputs().stream().mapToDouble(this::rowsRead).sum();
  }

  private double estimate(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return (double) scan.table().rowCount();
    }
    if (plan instanceof Plan.Values values) {
      return values.blocks().stream().mapToInt(VectorBlock::rowCount).sum();
    }
    if (plan instanceof Plan.Filter filter) {
      return rows(filter.input())
          * (filter.input() instanceof Plan.Scan scan
              ? Filters.estimateSelectivity(filter.tree(), scan.table())
              : guessSelectivity(filter.input(), filter.tree()));
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      double groups = 1;
      for (Expr key : aggregate.keys()) {
        groups *= domain(aggregate.input(), key).distinct();
      }
      // Keys are seldom independent, and few people group rows that do not repeat.
      return Math.min(groups, rows(aggregate.input()) / 2)
          * Math.max(1, aggregate.sets().size() / 2.0);
    }
    if (plan instanceof Plan.Limit limit) {
      return Math.min((double) limit.count(), rows(limit.input()));
    }
    return plan.inputs().isEmpty()
        ? UNKNOWN_ROWS
        : plan.inputs().stream().mapToDouble(this::rows).sum();
  }

  /** For an expression over the plan's positions. */
  Domain domain(Plan plan, Expr value) {
    BitSet read = Conjuncts.columns(value);
    if (read.cardinality() != 1) {
      return new Domain(read.isEmpty() ? 1 : rows(plan), rows(plan));
    }
    return domain(plan, read.nextSetBit(0));
  }

  private Domain domain(Plan plan, int column) {
    Map<Integer, Domain> known = domainsByPlan.computeIfAbsent(plan, unused -> new HashMap<>());
    Domain domain = known.get(column);
    if (domain == null) {
      domain = findDomain(plan, column);
      known.put(column, domain);
    }
    return domain;
  }

  private Domain findDomain(Plan plan, int column) {
    if (plan instanceof Plan.Scan scan) {
      return new Domain(DistinctValues.of(scan.table(), column), rows(plan));
    }
    if (plan instanceof Plan.Project project) {
      return domain(project.input(), project.columns().get(column));
    }
    if (plan instanceof Plan.Aggregate aggregate && column < aggregate.keys().size()) {
      return domain(aggregate.input(), aggregate.keys().get(column));
    }
    if (plan instanceof Plan.Join join) {
      if (join.kind().isMark() && column == join.fields().size() - 1) {
        return new Domain(2, rows(plan));
      }
      int probeWidth = join.kind().givesProbeColumns() ? join.probe().fields().size() : 0;
      return column < probeWidth
          ? domain(join.probe(), column)
          : domain(join.build(), column - probeWidth);
    }
    if (plan instanceof Plan.Union union) {
      // The branches mostly draw on the same values, but each may have a constant of its own.
      List<Plan> first =
          union.inputs().subList(0, Math.min(SAMPLED_BRANCHES, union.inputs().size()));
      double most =
          first.stream().mapToDouble(input -> domain(input, column).distinct()).max().orElse(1);
      return new Domain(Math.max(most, union.inputs().size()), rows(plan));
    }
    boolean passesColumns =
        plan instanceof Plan.Filter
            || plan instanceof Plan.Sort
            || plan instanceof Plan.Limit
            || plan instanceof Plan.Window
            || plan instanceof Plan.Shared;
    return passesColumns && column < plan.inputs().get(0).fields().size()
        ? domain(plan.inputs().get(0), column)
        : new Domain(rows(plan), rows(plan));
  }

  /** The share of rows that pass, for a filter that cannot be tried on a sample. */
  private double guessSelectivity(Plan input, PredicateTree<Expr> tree) {
    if (tree instanceof PredicateTree.Leaf<Expr> leaf) {
      return leaf.test() instanceof Expr.InSet set
              && set.values().ranges().stream().allMatch(ValueSet.Range::isPoint)
          ? Math.min(1, set.values().ranges().size() / domain(input, set.operand()).distinct())
          : UNKNOWN_LEAF_SELECTIVITY;
    }
    double all = 1;
    double none = 1;
    for (PredicateTree<Expr> child : tree.children()) {
      double share = guessSelectivity(input, child);
      all *= share;
      none *= 1 - share;
    }
    return tree instanceof PredicateTree.And ? all : 1 - none;
  }
}
