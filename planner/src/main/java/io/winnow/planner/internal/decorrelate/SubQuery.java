package io.winnow.planner.internal.decorrelate;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query inside another.
 *
 * @param firstColumn columns with lower numbers belong to the queries around it
 */
public record SubQuery(Relation relation, int firstColumn) {
  /** Rows that no longer depend on the outer query, and the conditions that tied them to it. */
  public record Detached(Logical node, List<Expr> conjuncts) {}

  public SubQuery with(Logical node, List<Expr> outputs) {
    return new SubQuery(new Relation(node, outputs), firstColumn);
  }

  SubQuery where(Expr condition) {
    return with(new Logical.Select(relation.node(), List.of(condition)), relation.outputs());
  }

  public boolean readsOuter(Expr expr) {
    BitSet columns = new BitSet();
    Exprs.collectColumns(expr, columns);
    return !columns.isEmpty() && columns.nextSetBit(0) < firstColumn;
  }

  boolean readsInner(Expr expr) {
    BitSet columns = new BitSet();
    Exprs.collectColumns(expr, columns);
    return columns.length() > firstColumn;
  }

  /** The outer columns that it reads. */
  BitSet outerColumns() {
    return relation.columnsRead().get(0, firstColumn);
  }

  /** Null if the outer query is read somewhere that a join condition cannot stand for. */
  public @Nullable Detached detach() {
    List<Expr> conjuncts = new ArrayList<>();
    Logical node = detach(relation.node(), conjuncts);
    return with(node, List.of()).outerColumns().isEmpty() ? new Detached(node, conjuncts) : null;
  }

  private Logical detach(Logical node, List<Expr> pulled) {
    if (node instanceof Logical.Select select) {
      return new Logical.Select(
          detach(select.input(), pulled), keepLocal(select.conjuncts(), pulled));
    }
    if (node instanceof Logical.Join join && join.type() != Logical.JoinType.FULL) {
      Logical left = detach(join.left(), pulled);
      return join.type() == Logical.JoinType.INNER
          ? new Logical.Join(
              join.type(), left, detach(join.right(), pulled), keepLocal(join.conjuncts(), pulled))
          : join.withInputs(left, join.right());
    }
    boolean rowByRow =
        node instanceof Logical.Compute
            || node instanceof Logical.Unnest
            || node instanceof Logical.Sort;
    return rowByRow ? node.map(expr -> expr, input -> detach(input, pulled)) : node;
  }

  /** Writes each equality with an outer value the same way round. */
  private Expr innerFirst(Expr condition) {
    List<Expr> operands = condition.operands();
    if (Exprs.isCall(condition, Op.AND) || Exprs.isCall(condition, Op.OR)) {
      return condition.withOperands(operands.stream().map(this::innerFirst).toList());
    }
    return Exprs.isCall(condition, Op.EQUAL) && !readsInner(operands.get(0))
        ? condition.withOperands(List.of(operands.get(1), operands.get(0)))
        : condition;
  }

  private List<Expr> keepLocal(List<Expr> conjuncts, List<Expr> pulled) {
    List<Expr> local = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      if (Exprs.isCall(conjunct, Op.AND)) {
        local.addAll(keepLocal(conjunct.operands(), pulled));
      } else if (Exprs.isCall(conjunct, Op.OR) && readsOuter(conjunct)) {
        // The normal form factors out what every branch has, which may be all that ties them.
        Expr factored = Conditions.toExpr(Conditions.toMovableTree(innerFirst(conjunct)));
        for (Expr term : Exprs.isCall(factored, Op.AND) ? factored.operands() : List.of(factored)) {
          (readsOuter(term) ? pulled : local).add(term);
        }
      } else {
        (readsOuter(conjunct) ? pulled : local).add(conjunct);
      }
    }
    return local;
  }
}
