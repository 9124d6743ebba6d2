package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.planner.internal.logical.Logical;
import java.util.BitSet;
import java.util.List;

/** Which columns a logical node gives. */
final class OutputColumns {
  private OutputColumns() {}

  static BitSet of(Logical node) {
    BitSet columns = new BitSet();
    add(node, columns);
    return columns;
  }

  /**
   * Columns hidden below a union count too. A grouping may be joined to its own input, and a
   * sub-query may be tested twice, so theirs do not.
   */
  private static void add(Logical node, BitSet columns) {
    own(node).forEach(column -> columns.set(column.index()));
    if (node instanceof Logical.Group) {
      return;
    }
    if (node instanceof Logical.Join join && !join.type().givesRightColumns()) {
      add(join.left(), columns);
      return;
    }
    node.map(
        expr -> expr,
        input -> {
          add(input, columns);
          return input;
        });
  }

  static List<Expr.ColumnRef> own(Logical node) {
    return node instanceof Logical.Producer producer ? producer.columns() : List.of();
  }
}
