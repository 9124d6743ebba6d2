package io.winnow.planner.internal.logical;

import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query that is read in several places of one statement, and depends on nothing outside it.
 * Thread-safe.
 */
public final class SharedRows {
  private final Relation query;
  private final boolean mayBeCopied;
  private final List<Logical.Shared> readers = new ArrayList<>();
  private Plan.@Nullable Shared plan;

  /**
   * @param mayBeCopied whether a reader may run it for itself, since that gives the same rows and
   *     the query is small
   */
  public SharedRows(Relation query, boolean mayBeCopied) {
    this.query = query;
    this.mayBeCopied = mayBeCopied;
  }

  public Relation query() {
    return query;
  }

  public boolean mayBeCopied() {
    return mayBeCopied;
  }

  /** Each has columns of its own, so that it can be joined to another. */
  public synchronized Logical.Shared newReader(ColumnAllocator columns) {
    Logical.Shared reader = new Logical.Shared(this, columns.addFor(query.outputs()));
    readers.add(reader);
    return reader;
  }

  public synchronized List<Logical.Shared> readers() {
    return List.copyOf(readers);
  }

  /** The one plan of all readers, those in sub-queries that are planned later included. */
  public synchronized Plan.Shared plan(Supplier<Plan.Shared> planner) {
    if (plan == null) {
      plan = planner.get();
    }
    return plan;
  }
}
