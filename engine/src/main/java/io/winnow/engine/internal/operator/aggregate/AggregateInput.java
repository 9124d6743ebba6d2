package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.aggregate.AggregateFunction;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls of an aggregation that take the same rows and values, which are evaluated once.
 *
 * @param calls their positions among the aggregation's calls
 */
record AggregateInput(
    Shape shape, List<Evaluator> values, @Nullable Evaluator filter, List<Integer> calls) {
  /**
   * @param distinct whether repeated rows must be dropped first
   * @param positioned whether the rows' positions follow the values
   */
  record Shape(
      List<Expr> values,
      int argumentCount,
      @Nullable Expr filter,
      AggregateFunction.Nulls nulls,
      boolean distinct,
      boolean positioned) {
    static Shape of(AggregateCall call) {
      AggregateFunction function = AggregateRegistry.of(call);
      boolean positioned = function.sees() == AggregateFunction.Sees.ORDER;
      return new Shape(
          positioned ? call.inputs() : call.arguments(),
          call.arguments().size(),
          call.filter(),
          function.nulls(),
          function.needsDistinctRows(call),
          positioned);
    }

    /** The values, and then any filter. */
    List<Expr> expressions() {
      return Stream.concat(values.stream(), Stream.ofNullable(filter)).toList();
    }
  }

  static Map<Shape, List<Integer>> shapesOf(List<AggregateCall> calls) {
    Map<Shape, List<Integer>> shapes = new LinkedHashMap<>();
    for (int i = 0; i < calls.size(); i++) {
      shapes.computeIfAbsent(Shape.of(calls.get(i)), unused -> new ArrayList<>()).add(i);
    }
    return shapes;
  }

  /**
   * @param evaluators gives those of the shape's expressions
   */
  static AggregateInput of(Shape shape, List<Integer> calls, Iterator<Evaluator> evaluators) {
    List<Evaluator> values = new ArrayList<>();
    shape.values().forEach(unused -> values.add(evaluators.next()));
    return new AggregateInput(
        shape, values, shape.filter() == null ? null : evaluators.next(), calls);
  }

  void addTo(GroupTable table, List<Vector> inputs, int @Nullable [] groups, int count) {
    for (int call : calls) {
      table.accumulators().get(call).add(inputs, groups, count);
    }
  }
}
