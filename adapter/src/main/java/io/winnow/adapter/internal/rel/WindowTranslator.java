package io.winnow.adapter.internal.rel;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.Quantile;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowCall.Bound;
import io.winnow.engine.internal.plan.WindowFunction;
import io.winnow.planner.internal.logical.Logical;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Translates a window function into a sort and a pass over the sorted rows. */
final class WindowTranslator {
  private WindowTranslator() {}

  static Expr translate(RexOver over, RowScope scope) {
    WindowFunction function = function(over.getAggOperator());
    if (function == null || isOnBytes(function, TypeMapping.toEngine(over.getType()))) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED, over.getOperator().getName() + " is not supported with OVER.");
    }
    RexWindow window = over.getWindow();
    List<Logical.OrderKey> keys = new ArrayList<>();
    window.partitionKeys.forEach(
        key -> keys.add(new Logical.OrderKey(scope.once(scope.translate(key)), false, false)));
    for (RexFieldCollation key : window.orderKeys) {
      keys.add(
          RelTranslator.orderKey(
              scope.once(scope.translate(key.left)), key.getDirection(), key.getNullDirection()));
    }
    List<Expr> operands = new ArrayList<>(keys.stream().map(Logical.OrderKey::value).toList());
    List<Expr> arguments = over.getOperands().stream().map(scope::translate).toList();
    DataType type =
        scope.environment().expressions().typeOf(over.getKind(), over.getType(), arguments);
    if (over.getAggOperator() instanceof Quantile) {
      return quantile(over, new Percentile(function, arguments, type), keys, scope);
    }
    boolean hasDefault = over.getKind() == SqlKind.LAG || over.getKind() == SqlKind.LEAD;
    for (int i = 0; i < over.getOperands().size(); i++) {
      Expr argument = arguments.get(i);
      boolean isResult = hasDefault && i != 1;
      operands.add(
          isResult
              ? scope.environment().expressions().conversions().cast(argument, type)
              : argument);
    }
    Logical.OrderKey lastKey = window.orderKeys.isEmpty() ? null : keys.get(keys.size() - 1);
    WindowCall.Frame frame =
        new WindowCall.Frame(
            bound(window.getLowerBound(), window, lastKey, operands, scope),
            bound(window.getUpperBound(), window, lastKey, operands, scope),
            lastKey != null && lastKey.descending(),
            WindowCall.Exclusion.valueOf(window.getExclude().name().replace("EXCLUDE_", "")));
    WindowCall call =
        new WindowCall(
            function,
            window.partitionKeys.size(),
            window.orderKeys.size(),
            over.getOperands().size(),
            frame,
            over.isDistinct(),
            over.ignoreNulls(),
            type);
    Expr.ColumnRef column = scope.environment().columns().add(over.getOperator().getName(), type);
    scope.windows().add(call, keys, operands, column);
    return over.getKind() == SqlKind.SUM0 ? AggregateTranslator.orZero(column) : column;
  }

  private static Expr quantile(
      RexOver over, Percentile percentile, List<Logical.OrderKey> partition, RowScope scope) {
    if (!over.getWindow().orderKeys.isEmpty()) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED, "The window of a median or quantile can have only PARTITION BY.");
    }
    Bound unbounded = new Bound(Bound.Type.UNBOUNDED, 0);
    WindowCall.Frame all =
        new WindowCall.Frame(unbounded, unbounded, false, WindowCall.Exclusion.NO_OTHER);
    WindowCall call =
        new WindowCall(
            percentile.function(),
            partition.size(),
            0,
            2,
            all,
            false,
            false,
            percentile.computedType());
    List<Expr> operands =
        Stream.concat(
                partition.stream().map(Logical.OrderKey::value), percentile.operands().stream())
            .toList();

    Expr.ColumnRef column =
        scope.environment().columns().add(over.getOperator().getName(), call.type());
    scope
        .windows()
        .add(
            call,
            Stream.concat(
                    partition.stream(),
                    Stream.of(new Logical.OrderKey(percentile.operands().get(1), false, false)))
                .toList(),
            operands,
            column);
    return percentile.result(column);
  }

  /** Only Calcite combines the bits of bytes. */
  static boolean isOnBytes(WindowFunction function, DataType type) {
    return function.name().startsWith("BIT_") && type.kind() == Kind.BINARY;
  }

  /** The engine's window function for an aggregate or ranking function, or null. */
  static @Nullable WindowFunction function(SqlAggFunction function) {
    if (function instanceof Quantile) {
      return function.equals(Quantile.CONTINUOUS)
          ? WindowFunction.PERCENTILE_CONT
          : WindowFunction.PERCENTILE_DISC;
    }
    AggregateCall.Aggregator aggregator = AggregateTranslator.aggregator(function);
    SqlKind kind = function.getKind() == SqlKind.LISTAGG ? SqlKind.STRING_AGG : function.getKind();
    String name = aggregator != null ? aggregator.name() : kind.name();
    return Stream.of(WindowFunction.values())
        .filter(known -> known.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  /** For a RANGE with an offset, also adds the operand that holds each row's limit. */
  private static Bound bound(
      RexWindowBound bound,
      RexWindow window,
      Logical.@Nullable OrderKey key,
      List<Expr> operands,
      RowScope scope) {
    if (bound.isUnbounded()) {
      return new Bound(Bound.Type.UNBOUNDED, 0);
    }
    if (bound.isCurrentRow()) {
      return new Bound(window.isRows() ? Bound.Type.ROWS : Bound.Type.PEERS, 0);
    }
    Expr offset = scope.translate(requireNonNull(bound.getOffset()));
    if (window.isRows() || key == null) {
      long rows = RelTranslator.rowCount(offset, "A window's offset", 0);
      return new Bound(Bound.Type.ROWS, bound.isPreceding() ? -rows : rows);
    }
    DataType type = key.value().type();
    DataType wide =
        type.kind().isFloating()
            ? DataType.DOUBLE
            : type.kind().isNumeric()
                ? DataType.decimal(76, Math.max(type.scale(), offset.type().scale()))
                : type.kind() == Kind.DATE ? DataType.ticks(Kind.TIMESTAMP, 0) : type;
    Expr value = Exprs.cast(key.value(), wide);
    operands.add(value);
    operands.add(
        new Expr.Call(
            bound.isPreceding() == key.descending() ? Op.ADD : Op.SUBTRACT,
            List.of(value, offset),
            wide));
    return new Bound(Bound.Type.VALUE, operands.size() - 2);
  }
}
