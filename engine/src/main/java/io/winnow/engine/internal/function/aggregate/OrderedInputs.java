package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an aggregate that sees its rows' order is given: its arguments, its order's values, and
 * positions.
 */
final class OrderedInputs {
  private OrderedInputs() {}

  static List<DataType> types(AggregateCall call) {
    return Stream.concat(call.inputs().stream().map(Expr::type), Stream.of(DataType.BIGINT))
        .toList();
  }

  /**
   * @param firstColumn where the inputs start among the columns to sort
   */
  static List<Plan.SortKey> keys(AggregateCall call, int firstColumn) {
    List<Plan.SortKey> keys = new ArrayList<>();
    int column = firstColumn + call.arguments().size();
    for (OrderKey key : call.order()) {
      keys.add(new Plan.SortKey(column++, key.descending(), key.nullsFirst()));
    }
    keys.add(new Plan.SortKey(column, false, false));
    return keys;
  }
}
