package io.winnow.engine.internal.plan;

import io.winnow.engine.internal.expr.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/** A value to sort by. */
public record OrderKey(Expr value, boolean descending, boolean nullsFirst) {
  public static OrderKey ascending(Expr value) {
    return new OrderKey(value, false, false);
  }

  public static List<OrderKey> mapAll(List<OrderKey> keys, UnaryOperator<Expr> change) {
    return keys.stream()
        .map(key -> new OrderKey(change.apply(key.value), key.descending, key.nullsFirst))
        .toList();
  }
}
