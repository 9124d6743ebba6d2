package io.winnow.adapter.internal.rex;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.expr.Expr;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;

/** Says what the references in a Calcite expression stand for. */
public interface RexScope {
  Expr input(int index);

  /** Whether the expressions are the leaves of a filter, and not values. */
  boolean isFilter();

  /** The bound value, in the type that it was given in. */
  Expr parameter(RexDynamicParam parameter);

  /** A sub-query, a window function, or a field of an outer query's row. */
  Expr relational(RexNode node);

  /** Repeats each row for the elements of its list, and gives the element. */
  default Expr eachOf(Expr list) {
    throw new WinnowException(
        SqlState.NOT_SUPPORTED,
        "regexp_matches gives rows, so it must stand in a select list. Use regexp_match.");
  }
}
