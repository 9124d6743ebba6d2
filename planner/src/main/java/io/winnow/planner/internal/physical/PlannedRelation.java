package io.winnow.planner.internal.physical;

import static java.util.Objects.requireNonNull;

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
  private static final int SEARCHED_COLUMNS = 16;

  /** Rewrites expressions over the query's columns to read the given positions. */
  static UnaryOperator<Expr> binder(List<Expr.ColumnRef> columns) {
    Map<Integer, Expr> positions = new HashMap<>();
    return expr ->
        Exprs.replaceColumns(expr, column -> position(columns, column.index(), positions));
  }

  /** A join of many tables has many columns and reads a few, so the first are just searched for. */
  private static Expr position(List<Expr.ColumnRef> columns, int index, Map<Integer, Expr> known) {
    if (!known.containsKey(index)) {
      boolean wantsAll = known.size() >= SEARCHED_COLUMNS;
      for (int position = 0; position < columns.size(); position++) {
        Expr.ColumnRef column = columns.get(position);
        if (wantsAll || column.index() == index) {
          known.put(column.index(), new Expr.ColumnRef(position, column.type()));
        }
      }
    }
    return requireNonNull(known.get(index));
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
