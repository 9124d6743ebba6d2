package io.winnow.planner.internal.decorrelate;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.logical.TypeCoercion;

/** What sub-queries need from the execution that they are part of. */
public interface PlanningContext {
  ColumnAllocator columns();

  TypeCoercion coercion();

  /** Plans and starts a part of the query. Any thread may call it; the caller closes the rows. */
  BlockStream run(Relation relation);
}
