package io.winnow.adapter.internal.rel;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.planner.internal.logical.Logical;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The window calls of one operator. Those with one order share a sort and a pass. */
final class PendingWindows {
  /** Each order nests the plan deeper. Calls past this many orders sort the rows themselves. */
  private static final int MAX_ORDERS = 64;

  private record Order(List<Logical.OrderKey> keys, int partitionKeyCount) {}

  private record Pass(List<WindowCall> calls, List<Expr> operands, List<Expr.ColumnRef> columns) {}

  private final Map<Order, Pass> passes = new LinkedHashMap<>();

  /**
   * @param keys the order of the rows; each is among the operands
   */
  void add(
      WindowCall call, List<Logical.OrderKey> keys, List<Expr> operands, Expr.ColumnRef column) {
    Order order = new Order(keys, call.partitionKeyCount());
    boolean sortsItself =
        passes.size() >= MAX_ORDERS && !passes.containsKey(order) && !keys.isEmpty();
    Pass pass =
        passes.computeIfAbsent(
            sortsItself ? new Order(List.of(), -1) : order,
            first -> new Pass(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    pass.calls().add(sortsItself ? call.sorting(positions(keys, operands)) : call);
    pass.operands().addAll(operands);
    pass.columns().add(column);
  }

  private static List<Plan.SortKey> positions(List<Logical.OrderKey> keys, List<Expr> operands) {
    return keys.stream()
        .map(
            key ->
                new Plan.SortKey(operands.indexOf(key.value()), key.descending(), key.nullsFirst()))
        .toList();
  }

  /** The rows with the columns of the calls so far, which are then forgotten. */
  Logical addTo(Logical rows) {
    Logical node = rows;
    for (Map.Entry<Order, Pass> entry : passes.entrySet()) {
      List<Logical.OrderKey> keys = entry.getKey().keys();
      Pass pass = entry.getValue();
      Logical sorted = keys.isEmpty() || isSorted(node, keys) ? node : new Logical.Sort(node, keys);
      node = new Logical.Window(sorted, pass.calls(), pass.operands(), pass.columns());
    }
    passes.clear();
    return node;
  }

  private static boolean isSorted(Logical node, List<Logical.OrderKey> keys) {
    return node instanceof Logical.Window window
        ? isSorted(window.input(), keys)
        : node instanceof Logical.Sort sort && sort.keys().equals(keys);
  }
}
