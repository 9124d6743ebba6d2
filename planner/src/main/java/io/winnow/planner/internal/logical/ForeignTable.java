package io.winnow.planner.internal.logical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.RowSource;
import java.util.List;

/** A table of another source, which can take over part of a filter. */
public interface ForeignTable {
  /**
   * @param columns the positions of the columns wanted, at least one
   * @param hints tests, over the table's positions, that every wanted row passes; the source may
   *     ignore them
   */
  RowSource scan(List<Integer> columns, List<Expr.InSet> hints);
}
