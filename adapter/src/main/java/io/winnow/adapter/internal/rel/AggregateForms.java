package io.winnow.adapter.internal.rel;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Puts an aggregate's arguments in the types that the engine's accumulator takes, for groups and
 * windows alike.
 */
final class AggregateForms {
  private static final Set<String> OF_INTERVALS =
      Set.of(AggregateCall.MIN, AggregateCall.MAX, AggregateCall.SUM, AggregateCall.AVG);

  private AggregateForms() {}

  /**
   * @param add computes an aggregate, and gives its column
   */
  static Expr restate(AggregateCall call, Function<AggregateCall, Expr> add) {
    DataType type = call.type();
    if (call.function().startsWith("QUANTILE_")) {
      return quantile(call, add);
    }
    if (type.isCalendarInterval() && OF_INTERVALS.contains(call.function())) {
      return ofIntervals(call, add);
    }
    if (call.is(AggregateCall.AVG) && !type.kind().isNumeric()) {
      Expr total =
          add.apply(
              new AggregateCall(
                  AggregateCall.SUM, call.arguments(), call.distinct(), call.filter(), type));
      Expr count =
          add.apply(
              new AggregateCall(
                  AggregateCall.COUNT,
                  call.arguments(),
                  call.distinct(),
                  call.filter(),
                  DataType.BIGINT));
      return new Expr.Call(Op.DIVIDE, List.of(total, count), type);
    }
    Signature signature = requireNonNull(Functions.aggregate(call.function()));
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      DataType parameter = signature.parameter(arguments.size());
      arguments.add(parameter.equals(Signature.ANY) ? argument : Exprs.cast(argument, parameter));
    }
    return add.apply(
        new AggregateCall(
            call.function(), arguments, call.distinct(), call.filter(), type, call.order()));
  }

  /** To an accumulator, an interval of months, days and time is a struct like any other. */
  private static Expr ofIntervals(AggregateCall call, Function<AggregateCall, Expr> add) {
    DataType type = call.type();
    Expr value = call.arguments().get(0);
    if (call.is(AggregateCall.MIN) || call.is(AggregateCall.MAX)) {
      return add.apply(
          new AggregateCall(
              "ARG_" + call.function(),
              List.of(value, TypeCoercion.ordered(value)),
              false,
              call.filter(),
              type));
    } else if (call.distinct()) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          call.function()
              + "(DISTINCT …) does not take intervals of months, days and time. Use SELECT DISTINCT in a sub-query.");
    }
    List<Expr> sums = new ArrayList<>();
    for (Field field : type.children()) {
      sums.add(
          add.apply(
              new AggregateCall(
                  AggregateCall.SUM,
                  List.of(Exprs.field(value, sums.size())),
                  false,
                  call.filter(),
                  field.type())));
    }
    Expr total = Functions.call("INTERVAL_OF", type, sums);
    if (call.is(AggregateCall.SUM)) {
      return total;
    }
    Expr count =
        add.apply(
            new AggregateCall(
                AggregateCall.COUNT, List.of(value), false, call.filter(), DataType.BIGINT));
    return Functions.call(
        "INTERVAL_SCALED", type, total, new Expr.Literal(1L, DataType.BIGINT), count);
  }

  /** The engine interpolates only doubles, so an interval goes through its seconds. */
  private static Expr quantile(AggregateCall call, Function<AggregateCall, Expr> add) {
    DataType type = call.type();
    Expr value = call.arguments().get(0);
    Expr fraction = call.arguments().get(1);
    boolean isInSeconds = call.is("QUANTILE_CONT") && type.kind() == Kind.DURATION;
    List<Expr> arguments =
        List.of(
            isInSeconds
                ? new Expr.Call(Op.EXTRACT, List.of(Exprs.text("EPOCH"), value), DataType.DOUBLE)
                : Exprs.cast(value, type),
            new Expr.Literal(Evaluators.constant(fraction), fraction.type()),
            !call.order().isEmpty() && call.order().get(0).descending() ? Exprs.TRUE : Exprs.FALSE);
    Expr result =
        add.apply(
            new AggregateCall(
                call.function(), arguments, false, call.filter(), arguments.get(0).type()));
    return isInSeconds
        ? new Expr.Call(
            Op.MULTIPLY,
            List.of(new Expr.Literal(Ticks.perSecond(type.scale()), type), result),
            type)
        : result;
  }
}
