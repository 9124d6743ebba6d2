package io.winnow.planner.internal.decorrelate;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.logical.SharedRows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A query that is read in several places. It runs once for all, unless there is nothing to compute
 * in it, or it depends on an outer row.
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
  private boolean isCostly;

  public RepeatedQuery(Relation relation) {
    this.relation = relation;
    relation.outputs().forEach(this::visit);
    visit(relation.node());
    read.andNot(own);
  }

  private Logical visit(Logical node) {
    nodes++;
    isCostly |=
        !(node instanceof Logical.Leaf
                || node instanceof Logical.Select
                || node instanceof Logical.Compute
                || node instanceof Logical.Union)
            || node instanceof Logical.ForeignScan;
    if (node instanceof Logical.Shared reader && reader.rows().mayBeCopied()) {
      // It may yet become a copy.
      nodes += new RepeatedQuery(reader.rows().query()).nodes;
    }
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
    isCostly |= Exprs.callsHost(expr);
    return expr;
  }

  public boolean isDeterministic() {
    return isDeterministic;
  }

  /**
   * Whether copies would have the same rows, and would not multiply with those of the queries
   * inside.
   */
  public boolean canBeCopied() {
    return isDeterministic && nodes <= MAX_COPIED_NODES;
  }

  /** Whether its rows depend on nothing outside it. */
  public boolean canBeShared() {
    return read.isEmpty() && workingTables.isEmpty();
  }

  /** Reading a table again, through filters and projections, costs less than holding its rows. */
  public boolean isWorthSharing() {
    return canBeShared() && (isCostly || !canBeCopied());
  }

  /** What an operator reads that takes the same columns more than once. */
  public Relation forReaders(PlanningContext context) {
    return isWorthSharing() ? share(context).get() : relation;
  }

  /**
   * Gives the readers. An output that needs a guard is left for each to compute, behind its own
   * guards.
   */
  public Supplier<Relation> share(PlanningContext context) {
    Map<Expr, Integer> held = new LinkedHashMap<>();
    List<Expr> values = new ArrayList<>();
    List<Expr> outputs = new ArrayList<>();
    Function<Expr, Expr> hold =
        value -> {
          int position =
              Exprs.isDeterministic(value)
                  ? held.computeIfAbsent(value, unused -> values.size())
                  : values.size();
          if (position == values.size()) {
            values.add(value);
          }
          return new Expr.ColumnRef(position, value.type());
        };
    for (Expr output : relation.outputs()) {
      outputs.add(
          Evaluators.needsGuard(output) && !Exprs.callsHost(output)
              ? Exprs.replaceColumns(output, hold::apply)
              : hold.apply(output));
    }
    SharedRows rows = new SharedRows(new Relation(relation.node(), values), canBeCopied());
    return () -> {
      Logical.Shared reader = rows.newReader(context.columns());
      return new Relation(
          reader,
          outputs.stream()
              .map(
                  output ->
                      Exprs.replaceColumns(output, column -> reader.columns().get(column.index())))
              .toList());
    };
  }
}
