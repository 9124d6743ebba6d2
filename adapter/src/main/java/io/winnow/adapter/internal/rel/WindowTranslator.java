package io.winnow.adapter.internal.rel;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.EngineAggregates;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowCall.Bound;
import io.winnow.engine.internal.plan.WindowFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Translates a window function. */
final class WindowTranslator {
  private WindowTranslator() {}

  static Expr translate(RexOver over, RowScope scope) {
    String name = EngineAggregates.nameOf(over.getAggOperator(), over.getType());
    if (name == null) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED, over.getOperator().getName() + " is not supported with OVER.");
    }
    RexWindow window = over.getWindow();
    List<Expr> partition =
        window.partitionKeys.stream().map(key -> scope.once(scope.translate(key))).toList();
    List<OrderKey> order = new ArrayList<>();
    for (RexFieldCollation key : window.orderKeys) {
      order.add(
          RelTranslator.orderKey(
              scope.once(scope.translate(key.left)), key.getDirection(), key.getNullDirection()));
    }
    List<Expr> arguments =
        new ArrayList<>(over.getOperands().stream().map(scope::translate).toList());
    DataType type =
        scope.environment().expressions().typeOf(over.getKind(), over.getType(), arguments);
    for (int i = 0;
        (over.getKind() == SqlKind.LAG || over.getKind() == SqlKind.LEAD) && i < arguments.size();
        i += 2) {
      arguments.set(i, scope.environment().coercion().cast(arguments.get(i), type));
    }
    OrderKey lastKey = order.isEmpty() ? null : order.get(order.size() - 1);
    WindowCall.Frame frame =
        new WindowCall.Frame(
            bound(window.getLowerBound(), window, lastKey, scope),
            bound(window.getUpperBound(), window, lastKey, scope),
            WindowCall.Exclusion.valueOf(window.getExclude().name().replace("EXCLUDE_", "")));
    Function<AggregateCall, Expr> add =
        call -> {
          Expr.ColumnRef column =
              scope.environment().columns().add(over.getOperator().getName(), call.type());
          scope
              .windows()
              .add(
                  new WindowCall(
                      call.function(),
                      call.arguments(),
                      frame,
                      call.distinct(),
                      over.ignoreNulls(),
                      call.type()),
                  partition,
                  order,
                  column);
          return column;
        };
    AggregateCall call =
        new AggregateCall(
            over.ignoreNulls() ? EngineAggregates.ignoringNulls(name) : name,
            arguments,
            over.isDistinct(),
            null,
            type);
    Expr value =
        WindowFunction.find(name) != null ? add.apply(call) : AggregateForms.restate(call, add);
    return over.getKind() == SqlKind.SUM0 ? AggregateTranslator.orZero(value) : value;
  }

  private static Bound bound(
      RexWindowBound bound, RexWindow window, @Nullable OrderKey key, RowScope scope) {
    if (bound.isUnbounded()) {
      return new Bound.Unbounded();
    }
    if (bound.isCurrentRow()) {
      return window.isRows() ? new Bound.Rows(0) : new Bound.Peers();
    }
    Expr offset = scope.translate(requireNonNull(bound.getOffset()));
    if (window.isRows() || key == null) {
      long rows = RelTranslator.rowCount(offset, "A window's offset", 0);
      return new Bound.Rows(bound.isPreceding() ? -rows : rows);
    }
    DataType type = key.value().type();
    DataType wide =
        type.kind().isFloating()
            ? DataType.DOUBLE
            : type.kind().isNumeric()
                ? DataType.decimal(76, Math.max(type.scale(), offset.type().scale()))
                : type.kind() == Kind.DATE ? DataType.ticks(Kind.TIMESTAMP, 0) : type;
    Expr value = Exprs.cast(key.value(), wide);
    return new Bound.Value(
        value,
        new Expr.Call(
            bound.isPreceding() == key.descending() ? Op.ADD : Op.SUBTRACT,
            List.of(value, offset),
            wide));
  }
}
