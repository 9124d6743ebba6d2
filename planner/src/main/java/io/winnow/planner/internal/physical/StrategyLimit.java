package io.winnow.planner.internal.physical;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.predicates.PredicateTree;
import io.winnow.predicates.Strategy;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Refuses a filter that is too large for the chosen strategy, but only if it was written that
 * large. The planner adds leaves, as when it opens a CASE, and those must not fail a query.
 */
final class StrategyLimit {
  private final FilterStrategy strategy;
  private final int limit;
  private boolean isWrittenPastLimit;

  StrategyLimit(FilterStrategy strategy) {
    this.strategy = strategy;
    Strategy fixed = strategy.fixed();
    this.limit = fixed == null ? Integer.MAX_VALUE : fixed.leafLimit();
  }

  void noteWritten(List<Expr> conjuncts) {
    isWrittenPastLimit =
        isWrittenPastLimit || (limit < Integer.MAX_VALUE && predicateCount(conjuncts) > limit);
  }

  private static int predicateCount(List<Expr> conditions) {
    int count = 0;
    for (Expr condition : conditions) {
      boolean isCompound = Conjuncts.isConnective(condition) || Exprs.isCall(condition, Op.NOT);
      count += isCompound ? predicateCount(condition.operands()) : 1;
    }
    return count;
  }

  /** A long condition may still pass, once its tests are merged and divided among the tables. */
  void check(Plan root) {
    if (!isWrittenPastLimit) {
      return;
    }
    Set<Plan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Plan> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Plan plan = open.pop();
      if (plan instanceof Plan.Filter filter) {
        check(leafCount(filter.tree()));
      } else if (plan instanceof Plan.Join join) {
        check(leafCount(join.residual()));
      }
      plan.inputs().stream().filter(seen::add).forEach(open::push);
    }
  }

  private void check(int leafCount) {
    if (leafCount > limit) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          String.format(
              Locale.ROOT,
              "The strategy %s plans at most %,d predicates, and this filter has %,d."
                  + " Use strategy=auto or strategy=evalpred, which have no limit.",
              strategy.optionValue(),
              limit,
              leafCount));
    }
  }

  private static int leafCount(PredicateTree<Expr> tree) {
    int count = tree instanceof PredicateTree.Leaf<Expr> ? 1 : 0;
    for (PredicateTree<Expr> child : tree.children()) {
      count += leafCount(child);
    }
    return count;
  }
}
