package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls of an aggregation that take the same rows and arguments, which are evaluated once.
 *
 * @param calls their positions among the aggregation's calls
 */
record AggregateInput(
    List<Evaluator> arguments,
    List<Expr> argumentExprs,
    @Nullable Evaluator filter,
    boolean distinct,
    List<Integer> calls) {
  private record Input(List<Expr> arguments, @Nullable Expr filter, boolean distinct) {}

  static List<AggregateInput> of(List<AggregateCall> calls) {
    Map<Input, List<Integer>> callsByInput = new LinkedHashMap<>();
    for (int i = 0; i < calls.size(); i++) {
      AggregateCall call = calls.get(i);
      boolean ignoresRepeats =
          call.aggregator() == AggregateCall.Aggregator.MIN
              || call.aggregator() == AggregateCall.Aggregator.MAX;
      Input input = new Input(call.arguments(), call.filter(), call.distinct() && !ignoresRepeats);
      callsByInput.computeIfAbsent(input, unused -> new ArrayList<>()).add(i);
    }
    List<AggregateInput> feeds = new ArrayList<>();
    callsByInput.forEach(
        (input, positions) ->
            feeds.add(
                new AggregateInput(
                    input.arguments().stream().map(Evaluators::compile).toList(),
                    input.arguments(),
                    input.filter() == null ? null : Evaluators.compile(input.filter()),
                    input.distinct(),
                    positions)));
    return feeds;
  }

  /** The keys under which a DISTINCT feed's values are kept: a group, then the arguments. */
  List<DataType> distinctKeyTypes() {
    return Stream.concat(Stream.of(DataType.BIGINT), argumentExprs.stream().map(Expr::type))
        .toList();
  }
}
