package io.winnow.engine.internal.filter;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.predicates.NormalForm;
import io.winnow.predicates.PredicateTree;
import io.winnow.predicates.TreeTooLargeException;
import java.util.ArrayList;
import java.util.List;

/** Turns conditions into predicate trees. */
public final class Conditions {
  private Conditions() {}

  /**
   * The tree that passes the rows for which the condition is TRUE, in normal form: NOT is inside
   * the leaves, AND and OR alternate, shared terms are factored out, and the comparisons of one
   * operand with constants are merged, exactly, into {@link Expr.InSet}. An empty AND passes all
   * rows and an empty OR none.
   *
   * <p>A leaf is an InSet, an InKeys, a comparison, or any other BOOLEAN expression or the NOT of
   * one.
   */
  public static PredicateTree<Expr> toTree(Expr condition) {
    return toTree(condition, true);
  }

  /**
   * The same, but a test of a function does not become one of its argument. That adds leaves, so it
   * is done only once a condition has its place.
   */
  public static PredicateTree<Expr> toMovableTree(Expr condition) {
    return toTree(condition, false);
  }

  private static PredicateTree<Expr> toTree(Expr condition, boolean seeksRanges) {
    try {
      return Implications.apply(
          NormalForm.of(PassingValues.whereTrue(condition, seeksRanges), ExprAlgebra.INSTANCE));
    } catch (TreeTooLargeException e) {
      throw new WinnowException(SqlState.LIMIT_EXCEEDED, requireNonNull(e.getMessage()), e);
    }
  }

  /**
   * The tree as an expression, so that it can be rewritten and made a tree again. It is TRUE for
   * the same rows as the condition that the tree came from, but may be FALSE where that was NULL.
   */
  public static Expr toExpr(PredicateTree<Expr> tree) {
    if (tree instanceof PredicateTree.Leaf<Expr> leaf) {
      return leaf.test();
    }
    List<Expr> operands = new ArrayList<>(tree.children().size());
    for (PredicateTree<Expr> child : tree.children()) {
      operands.add(toExpr(child));
    }
    if (tree instanceof PredicateTree.Not<Expr>) {
      return new Expr.Call(Op.NOT, operands, DataType.BOOLEAN);
    }
    boolean and = tree instanceof PredicateTree.And<Expr>;
    if (operands.isEmpty()) {
      return and ? Exprs.TRUE : Exprs.FALSE;
    }
    return new Expr.Call(and ? Op.AND : Op.OR, operands, DataType.BOOLEAN);
  }
}
