package io.winnow.planner.internal.logical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Rows, and the values that a query takes from each. The values are computed as late as possible.
 */
public record Relation(Logical node, List<Expr> outputs) {
  public static Relation of(Logical node, List<Expr.ColumnRef> columns) {
    return new Relation(node, List.copyOf(columns));
  }

  public Relation map(UnaryOperator<Expr> expression, UnaryOperator<Logical> input) {
    return new Relation(input.apply(node), outputs.stream().map(expression).toList());
  }

  public Relation withNode(Logical newNode) {
    return new Relation(newNode, outputs);
  }

  /** The numbers of all the columns that are read anywhere in it. */
  public BitSet columnsRead() {
    BitSet columns = new BitSet();
    node.forEachExpression(expr -> Exprs.collectColumns(expr, columns));
    outputs.forEach(expr -> Exprs.collectColumns(expr, columns));
    return columns;
  }
}
