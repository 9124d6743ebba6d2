package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A plan, and which of the query's columns stands at each of its positions. */
record PlannedRelation(Plan plan, List<Expr.ColumnRef> columns) {
  /** Rewrites expressions over the query's columns to read the given positions. */
  static UnaryOperator<Expr> binder(List<Expr.ColumnRef> columns) {
    Map<Integer, Expr> positions = new HashMap<>();
    // A join of many tables has many columns, of which each step reads a few.
    return expr ->
        Exprs.replaceColumns(
            expr,
            column -> positions.computeIfAbsent(column.index(), index -> position(columns, index)));
  }

  private static Expr position(List<Expr.ColumnRef> columns, int index) {
    int position = columns.size() - 1;
    while (columns.get(position).index() != index) {
      position--;
    }
    return new Expr.ColumnRef(position, columns.get(position).type());
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  List<Expr> bind(List<Expr> values) {
    return values.stream().map(binder(columns)).toList();
  }

  BitSet columnSet() {
    BitSet set = new BitSet();
    columns.forEach(column -> set.set(column.index()));
    return set;
  }

  PlannedRelation with(Plan sameColumns) {
    return new PlannedRelation(sameColumns, columns);
  }

  PlannedRelation filter(List<Expr> conjuncts) {
    if (conjuncts.isEmpty()) {
      return this;
    }
    PredicateTree<Expr> tree = Conjuncts.toTree(bind(conjuncts));
    if (tree instanceof PredicateTree.Or<Expr> or && or.children().isEmpty()) {
      return with(new Plan.Values(List.of(), plan.fields()));
    }
    boolean passesAll = tree instanceof PredicateTree.And<Expr> and && and.children().isEmpty();
    if (passesAll) {
      return this;
    }
    Plan input =
        plan instanceof Plan.Scan scan ? new Plan.Scan(FilePruner.prune(scan.table(), tree)) : plan;
    return with(new Plan.Filter(input, tree));
  }
}
