package io.winnow.engine.internal.runtime;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * What the nodes above want of a node.
 *
 * @param columns those that may be asked for; nobody changes the set
 * @param keyFilters a row that one of these does not pass will find no partner in a join above, so
 *     it may be dropped. They cannot fail.
 * @param ordered whether their order matters. A grouping can save the work of restoring it.
 */
public record OutputDemand(BitSet columns, List<Expr.InKeys> keyFilters, boolean ordered) {
  /** Every row and column, in order. */
  public static OutputDemand all(int columnCount) {
    BitSet columns = new BitSet();
    columns.set(0, columnCount);
    return new OutputDemand(columns, List.of(), true);
  }

  /** Adds the columns that a tree reads. */
  public static void collectColumns(PredicateTree<Expr> tree, BitSet columns) {
    if (tree instanceof PredicateTree.Leaf<Expr> leaf) {
      Exprs.collectColumns(leaf.test(), columns);
    } else if (tree instanceof PredicateTree.And<Expr> and) {
      and.children().forEach(child -> collectColumns(child, columns));
    } else if (tree instanceof PredicateTree.Or<Expr> or) {
      or.children().forEach(child -> collectColumns(child, columns));
    } else if (tree instanceof PredicateTree.Not<Expr> not) {
      collectColumns(not.child(), columns);
    }
  }

  /** The key filters that read only the columns {@code from} up to {@code to}, numbered from 0. */
  public List<Expr.InKeys> keyFiltersWithin(int from, int to) {
    return keyFiltersThrough(
        from, to, column -> new Expr.ColumnRef(column.index() - from, column.type()));
  }

  /** The key filters as they apply to an input from which these expressions give the columns. */
  public List<Expr.InKeys> keyFiltersThrough(List<Expr> expressions) {
    return keyFiltersThrough(0, expressions.size(), column -> expressions.get(column.index()));
  }

  private List<Expr.InKeys> keyFiltersThrough(
      int from, int to, Function<Expr.ColumnRef, Expr> replacement) {
    List<Expr.InKeys> moved = new ArrayList<>();
    for (Expr.InKeys filter : keyFilters) {
      BitSet read = new BitSet();
      Exprs.collectColumns(filter, read);
      if (read.nextSetBit(0) >= from && read.length() <= to) {
        Expr operand = Exprs.replaceColumns(filter.operand(), replacement);
        if (canFilterEarly(operand)) {
          moved.add(new Expr.InKeys(operand, filter.keys()));
        }
      }
    }
    return moved;
  }

  /** Whether evaluating a key once more, on rows that may never reach its join, is harmless. */
  public static boolean canFilterEarly(Expr key) {
    return Exprs.isDeterministic(key) && !Evaluators.canFail(key);
  }
}
