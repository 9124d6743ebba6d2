package io.winnow.planner.internal.decorrelate;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Logical;
import java.util.ArrayList;
import java.util.List;

/**
 * A sub-query's rows and aggregates, with each part that needs a guard made to note its failure in
 * place of raising it. A join computes them for every key, also those that no outer row asks for.
 */
final class GuardedRows {
  private final List<Expr> failures = new ArrayList<>();
  private final Logical node;
  private final List<AggregateCall> calls;

  GuardedRows(Logical rows, List<AggregateCall> written, ColumnAllocator columns) {
    List<Expr> safe = new ArrayList<>();
    List<Expr> tried = new ArrayList<>();
    Logical input = rows;
    for (; input instanceof Logical.Select select; input = select.input()) {
      for (Expr conjunct : select.conjuncts()) {
        if (canFail(conjunct) && !mayBeJoinKey(conjunct)) {
          tried.add(Exprs.orNull(Exprs.test(Op.IS_TRUE, conjunct)));
        } else {
          safe.add(conjunct);
        }
      }
    }
    List<Expr.ColumnRef> outcomes = columns.addFor(tried);
    List<Expr> notFalse = new ArrayList<>();
    for (Expr outcome : outcomes) {
      failures.add(Exprs.test(Op.IS_NULL, outcome));
      notFalse.add(Exprs.test(Op.COALESCE, outcome, Exprs.TRUE));
    }
    node =
        tried.isEmpty()
            ? rows
            : new Logical.Select(
                new Logical.Compute(new Logical.Select(input, safe), tried, outcomes), notFalse);
    calls = new ArrayList<>(Logical.Group.mapCalls(written, this::guard));
    if (canFail()) {
      Expr failed = new Expr.Call(Op.OR, failures, DataType.BOOLEAN);
      calls.add(new AggregateCall(AggregateCall.COUNT, List.of(), false, failed, DataType.BIGINT));
    }
  }

  /**
   * Constants are folded first: a date plus an interval could overflow, but a given one does not.
   */
  private static boolean canFail(Expr conjunct) {
    return Evaluators.canFail(conjunct)
        && Exprs.isDeterministic(conjunct)
        && Evaluators.canFail(Conditions.toExpr(Conditions.toMovableTree(conjunct)));
  }

  private static boolean mayBeJoinKey(Expr conjunct) {
    return Exprs.isCall(conjunct, Op.EQUAL)
        && conjunct.operands().stream().allMatch(GuardedRows::readsColumn);
  }

  private static boolean readsColumn(Expr value) {
    return value instanceof Expr.ColumnRef
        || value.operands().stream().anyMatch(GuardedRows::readsColumn);
  }

  private Expr guard(Expr value) {
    if (!Evaluators.needsGuard(value)) {
      return value;
    }
    failures.add(Exprs.fails(value));
    return Exprs.orNull(value);
  }

  boolean canFail() {
    return !failures.isEmpty();
  }

  Logical node() {
    return node;
  }

  /** The calls as written and then, if a part can fail, the count of the rows for which one did. */
  List<AggregateCall> calls() {
    return calls;
  }
}
