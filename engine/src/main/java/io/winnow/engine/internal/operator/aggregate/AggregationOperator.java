package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.operator.sort.ExternalSort;
import io.winnow.engine.internal.operator.sort.SortedSource;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.LazyColumn;
import io.winnow.engine.internal.runtime.MappedSource;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.ParallelRunner;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowPositions;
import io.winnow.engine.internal.runtime.Sink;
import io.winnow.engine.internal.runtime.Source;
import io.winnow.engine.internal.runtime.SourceFlow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * GROUP BY, in one pass over its input. After the plan's columns its blocks have a hidden one, the
 * <em>rank</em>, by which groups order as their first rows do.
 */
public final class AggregationOperator {
  private final Plan.Aggregate node;
  private final QueryContext context;
  private final OperatorStats meter;
  private final GroupingSets sets;
  private final List<AggregateCall> calls = new ArrayList<>();

  /** For each of the plan's columns, its place among those of {@link HashAggregation#finish}. */
  private final int[] sourceColumns;

  private final List<AggregateInput> inputs = new ArrayList<>();
  private final List<Evaluator> keyEvaluators;
  private final BitSet columnsRead = new BitSet();

  private AggregationOperator(
      Plan.Aggregate node, BitSet wanted, QueryContext context, OperatorStats meter) {
    this.node = node;
    this.context = context;
    this.meter = meter;
    int keyCount = node.keys().size();
    sets = new GroupingSets(node.sets(), keyCount);
    sourceColumns = new int[node.fields().size()];
    for (int column = 0; column < sourceColumns.length; column++) {
      if (column < node.keyColumnCount()) {
        sourceColumns[column] = sets.isPlain() ? column : (column + 1) % node.keyColumnCount();
      } else if (wanted.get(column)) {
        sourceColumns[column] = node.keyColumnCount() + calls.size();
        calls.add(node.calls().get(column - node.keyColumnCount()));
      }
    }
    Map<AggregateInput.Shape, List<Integer>> shapes = AggregateInput.shapesOf(calls);
    List<Expr> expressions = new ArrayList<>(node.keys());
    shapes.keySet().forEach(shape -> expressions.addAll(shape.expressions()));
    expressions.forEach(expression -> Exprs.collectColumns(expression, columnsRead));
    List<Evaluator> evaluators = context.compile(expressions, node.input(), meter);
    keyEvaluators = evaluators.subList(0, keyCount);
    Iterator<Evaluator> rest = evaluators.listIterator(keyCount);
    shapes.forEach((shape, positions) -> inputs.add(AggregateInput.of(shape, positions, rest)));
  }

  /** Reads the whole input. The result stays in {@code memory}. */
  public static Source run(
      Plan.Aggregate node,
      OutputDemand demand,
      InputOpener opener,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    AggregationOperator operator = new AggregationOperator(node, demand.columns(), context, meter);
    HashAggregation.Groups groups = operator.group(demand, opener, memory);
    Source rows = operator.inPlanOrder(groups.source());
    if (!demand.ordered() || groups.isOrdered() || node.keyColumnCount() == 0) {
      return rows;
    }
    int rank = node.fields().size();
    BitSet kept = (BitSet) demand.columns().clone();
    kept.set(rank);
    List<DataType> types =
        Stream.concat(node.fields().stream().map(Field::type), Stream.of(DataType.BIGINT)).toList();
    ExternalSort sort =
        memory.own(
            new ExternalSort(
                types, kept, List.of(new Plan.SortKey(rank, false, false)), context, meter));
    sort.addAll(new SourceFlow(context, new OperatorStats(), unused -> rows));
    return new SortedSource(sort, 0, Long.MAX_VALUE, context);
  }

  private HashAggregation.Groups group(
      OutputDemand demand, InputOpener opener, MemoryReservation memory) {
    List<DataType> keyTypes = sets.types(node.keys().stream().map(Expr::type).toList());
    HashAggregation main = memory.own(new HashAggregation(keyTypes, calls, context, meter));
    List<@Nullable HashAggregation> distinct = new ArrayList<>();
    for (AggregateInput input : inputs) {
      List<DataType> types =
          Stream.concat(keyTypes.stream(), input.shape().values().stream().map(Expr::type))
              .toList();
      distinct.add(
          input.shape().distinct()
              ? memory.own(new HashAggregation(types, List.of(), context, meter))
              : null);
    }
    boolean ranksGroups =
        (demand.ordered() || demand.columns().get(node.fields().size())) && !node.keys().isEmpty();
    boolean ordered = ranksGroups || inputs.stream().anyMatch(input -> input.shape().positioned());
    List<Expr.InKeys> keyFilters =
        sets.isPlain() ? demand.keyFiltersThrough(node.keys()) : List.of();
    Flow input =
        opener
            .open(node.input(), new OutputDemand(columnsRead, keyFilters, ordered))
            .map(
                pipeline -> {
                  main.expectRows(pipeline.source().rowCount());
                  distinct.stream()
                      .filter(Objects::nonNull)
                      .forEach(each -> each.expectRows(pipeline.source().rowCount()));
                  return pipeline;
                });
    ParallelRunner.into(() -> newSink(main, distinct), input, context, meter);
    for (int i = 0; i < inputs.size(); i++) {
      HashAggregation rows = distinct.get(i);
      if (rows != null) {
        addDistinctRows(inputs.get(i), rows, main);
      }
    }
    addEmptySets(main);
    return main.finish();
  }

  private Sink newSink(HashAggregation main, List<@Nullable HashAggregation> distinct) {
    List<@Nullable PartialAggregation> partials = new ArrayList<>();
    distinct.forEach(rows -> partials.add(rows == null ? null : rows.newPartial(sets)));
    return new AggregationSink(node.keys(), keyEvaluators, inputs, main.newPartial(sets), partials);
  }

  private void addDistinctRows(AggregateInput input, HashAggregation rows, HashAggregation main) {
    int keyCount = node.keyColumnCount();
    Deque<PartialAggregation> idle = main.plainPartials();
    try (rows) {
      ParallelRunner.into(
          () ->
              new DistinctRowsSink(
                  input,
                  keyCount,
                  idle.isEmpty() ? main.newPartial(GroupingSets.NONE) : idle.pop()),
          new SourceFlow(context, new OperatorStats(), unused -> rows.finish().source()),
          context,
          meter);
    }
  }

  /** A set with no keys has its row even if the input had none. */
  private void addEmptySets(HashAggregation main) {
    for (int set = 0; set < node.sets().size(); set++) {
      if (node.sets().get(set).isEmpty()) {
        List<Vector> nulls =
            node.keys().stream().map(key -> VectorOperations.nulls(key.type(), 1)).toList();
        PartialAggregation partial = main.newPartial(GroupingSets.NONE);
        partial.begin(
            sets.keysOf(set, nulls, 1, ArrayPool.NONE), Vectors.blockRows(), 1, 0, ArrayPool.NONE);
        partial.end();
      }
    }
  }

  private Source inPlanOrder(Source groups) {
    return new MappedSource(
        groups,
        (block, batch) ->
            new LazyBlock(
                block.rowCount(),
                sourceColumns.length + 1,
                column ->
                    column < sourceColumns.length
                        ? block.column(sourceColumns[column])
                        : rank(block, batch)));
  }

  /** Grouping sets come one after the other. */
  private Column rank(Block block, Batch batch) {
    Column positions = block.column(node.keyColumnCount() + calls.size());
    if (sets.isPlain()) {
      return positions;
    }
    return new LazyColumn(DataType.BIGINT, batch) {
      @Override
      public Vector gather(int[] rows, int count, ArrayPool pool) {
        long[] numbers = ((LongVector) block.column(0).gather(rows, count, pool)).values();
        long[] ranks = ((LongVector) positions.gather(rows, count, pool)).values();
        for (int i = 0; i < count; i++) {
          ranks[i] |= numbers[i] << RowPositions.BITS;
        }
        return new LongVector(DataType.BIGINT, count, ranks, null);
      }
    };
  }
}
