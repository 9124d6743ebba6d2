package io.winnow.engine.internal.plan;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate.
 *
 * @param function its name in the registry of aggregates
 * @param filter only rows where it is TRUE count
 * @param order of the rows, for a function that it matters to; ties keep the input's order
 */
public record AggregateCall(
    String function,
    List<Expr> arguments,
    boolean distinct,
    @Nullable Expr filter,
    DataType type,
    List<OrderKey> order) {
  public static final String COUNT = "COUNT";
  public static final String SUM = "SUM";
  public static final String AVG = "AVG";
  public static final String MIN = "MIN";
  public static final String MAX = "MAX";

  public AggregateCall(
      String function,
      List<Expr> arguments,
      boolean distinct,
      @Nullable Expr filter,
      DataType type) {
    this(function, arguments, distinct, filter, type, List.of());
  }

  public boolean is(String name) {
    return function.equals(name);
  }

  /** The arguments, and then the values that the rows are ordered by. */
  public List<Expr> inputs() {
    List<Expr> inputs = new ArrayList<>(arguments);
    order.forEach(key -> inputs.add(key.value()));
    return inputs;
  }

  public AggregateCall map(UnaryOperator<Expr> change) {
    return new AggregateCall(
        function,
        arguments.stream().map(change).toList(),
        distinct,
        filter == null ? null : change.apply(filter),
        type,
        OrderKey.mapAll(order, change));
  }
}
