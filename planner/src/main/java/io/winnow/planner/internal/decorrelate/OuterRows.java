package io.winnow.planner.internal.decorrelate;

import io.winnow.planner.internal.logical.Logical;

/** The rows of the query around a sub-query, to which decorrelating it adds joins. */
public interface OuterRows {
  Logical node();

  void setNode(Logical node);

  /** False where the expression is over pairs of rows, as in an outer join's condition. */
  boolean mayJoin();
}
