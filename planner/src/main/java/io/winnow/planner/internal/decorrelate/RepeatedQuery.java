package io.winnow.planner.internal.decorrelate;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.logical.SharedRows;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A query that is read in several places. Each place gets a copy, into which its filters can move,
 * unless copies would have different rows, or would multiply with those of the queries inside.
 */
public final class RepeatedQuery {
  private static final int MAX_COPIED_NODES = 200;

  private final Relation relation;
  private final Set<Logical> visited = Collections.newSetFromMap(new IdentityHashMap<>());
  private final BitSet read = new BitSet();
  private final BitSet own = new BitSet();
  private final Set<String> workingTables = new HashSet<>();
  private int nodes;
  private boolean isDeterministic = true;

  public RepeatedQuery(Relation relation) {
    this.relation = relation;
    relation.outputs().forEach(this::visit);
    visit(relation.node());
    read.andNot(own);
  }

  private Logical visit(Logical node) {
    nodes++;
    // Past the limit the count no longer matters, so a part that is reached twice is passed over.
    if (visited.add(node) || nodes <= MAX_COPIED_NODES) {
      node.map(this::visit, this::visit);
      if (node instanceof Logical.Producer producer) {
        producer.columns().forEach(column -> own.set(column.index()));
      }
      if (node instanceof Logical.WorkingTable table) {
        workingTables.add(table.name());
      } else if (node instanceof Logical.Recursion recursion) {
        workingTables.remove(recursion.name());
      }
    }
    return node;
  }

  private Expr visit(Expr expr) {
    Exprs.collectColumns(expr, read);
    isDeterministic &= Exprs.isDeterministic(expr);
    return expr;
  }

  boolean isDeterministic() {
    return isDeterministic;
  }

  public boolean canBeCopied(int copies) {
    return isDeterministic && (copies == 1 || nodes <= MAX_COPIED_NODES);
  }

  /** Whether its rows depend on nothing outside it. */
  public boolean canBeShared() {
    return read.isEmpty() && workingTables.isEmpty();
  }

  /** What each of so many readers reads. */
  public Relation forReaders(int readers, PlanningContext context) {
    if (canBeCopied(readers) || !canBeShared()) {
      return relation;
    }
    return share(context).get();
  }

  /** Gives each reader columns of its own, so that it can be joined to another. */
  public Supplier<Relation> share(PlanningContext context) {
    SharedRows rows = new SharedRows(() -> context.run(relation));
    return () -> {
      List<Expr.ColumnRef> columns = context.columns().addFor(relation.outputs());
      return Relation.of(new Logical.Shared(rows, columns), columns);
    };
  }
}
