package io.winnow.adapter.internal.rel;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.planner.internal.logical.Logical;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The window calls of one operator. Those with one window share a sort. */
final class PendingWindows {
  /** Each sort carries the results of all those before it. */
  private static final int MAX_WINDOWS = 1000;

  private record Keys(List<Expr> partition, List<OrderKey> order) {}

  private record Calls(List<WindowCall> calls, List<Expr.ColumnRef> columns) {}

  private final Map<Keys, Calls> windows = new LinkedHashMap<>();

  void add(WindowCall call, List<Expr> partition, List<OrderKey> order, Expr.ColumnRef column) {
    Calls calls =
        windows.computeIfAbsent(
            new Keys(partition, order), first -> new Calls(new ArrayList<>(), new ArrayList<>()));
    calls.calls().add(call);
    calls.columns().add(column);
    if (windows.size() > MAX_WINDOWS) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "The query has more than the limit of 1,000 windows that differ in PARTITION BY or ORDER BY.");
    }
  }

  /** The rows with the columns of the calls so far, which are then forgotten. */
  Logical addTo(Logical rows) {
    Logical node = rows;
    for (Map.Entry<Keys, Calls> entry : windows.entrySet()) {
      node =
          new Logical.Window(
              node,
              entry.getKey().partition(),
              entry.getKey().order(),
              entry.getValue().calls(),
              entry.getValue().columns());
    }
    windows.clear();
    return node;
  }
}
