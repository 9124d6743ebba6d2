package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.operator.key.GroupByHash;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.ParallelRunner;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Each thread aggregates its rows apart. Then every group is merged into the thread that met it
 * first, so groups come out in the order of their first rows, whatever the threads.
 */
public final class AggregationOperator {
  private final List<PartialAggregation> partials;
  private final QueryContext context;
  private final OperatorStats meter;

  private AggregationOperator(
      List<PartialAggregation> partials, QueryContext context, OperatorStats meter) {
    this.partials = partials;
    this.context = context;
    this.meter = meter;
  }

  /** Reads the whole input. The result stays in {@code memory}. */
  public static Source run(
      Plan.Aggregate node,
      OutputDemand demand,
      InputOpener inputs,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    List<Expr> keys = node.keys();
    List<AggregateCall> calls = new ArrayList<>();
    int[] callOfColumn = new int[node.fields().size()];
    for (int column = keys.size(); column < callOfColumn.length; column++) {
      if (demand.columns().get(column)) {
        callOfColumn[column] = calls.size();
        calls.add(node.calls().get(column - keys.size()));
      }
    }
    List<AggregateInput> feeds = AggregateInput.of(calls);
    List<Evaluator> keyEvaluators = keys.stream().map(Evaluators::compile).toList();
    Flow input =
        inputs.open(
            node.input(),
            new OutputDemand(columnsRead(keys, calls), demand.keyFiltersThrough(keys)));
    List<PartialAggregation> partials =
        ParallelRunner.into(
            () -> new PartialAggregation(keys, keyEvaluators, calls, feeds, memory),
            input,
            context,
            meter);
    partials.forEach(PartialAggregation::seal);
    AggregationOperator aggregation = new AggregationOperator(partials, context, meter);
    GroupMerger groups = aggregation.merge(keys, calls.size(), feeds, memory);
    return new GroupSource(node, callOfColumn, partials, groups);
  }

  private static BitSet columnsRead(List<Expr> keys, List<AggregateCall> calls) {
    BitSet columns = new BitSet();
    keys.forEach(key -> Exprs.collectColumns(key, columns));
    for (AggregateCall call : calls) {
      call.arguments().forEach(argument -> Exprs.collectColumns(argument, columns));
      if (call.filter() != null) {
        Exprs.collectColumns(call.filter(), columns);
      }
    }
    return columns;
  }

  private GroupMerger merge(
      List<Expr> keys, int callCount, List<AggregateInput> feeds, MemoryReservation memory) {
    List<DataType> keyTypes =
        keys.isEmpty() ? List.of(DataType.NULL) : keys.stream().map(Expr::type).toList();
    List<GroupMerger.Entries> tables =
        partials.stream().<GroupMerger.Entries>map(p -> new Groups(p, keys.isEmpty())).toList();
    GroupMerger groups = new GroupMerger(tables, keyTypes, context, meter, memory);
    for (int feed = 0; feed < feeds.size(); feed++) {
      if (feeds.get(feed).distinct()) {
        addDistinctValues(feeds.get(feed), feed, groups);
      }
    }
    groups.forEachDuplicate(
        (table, group, ownerTable, ownerGroup) -> {
          PartialAggregation owner = partials.get(ownerTable);
          PartialAggregation other = partials.get(table);
          for (int call = 0; call < callCount; call++) {
            owner.accumulator(call).merge(ownerGroup, other.accumulator(call), group);
          }
        });
    return groups;
  }

  /** Of the threads that saw a value in a group, one adds it to its own part of that group. */
  private void addDistinctValues(AggregateInput feed, int position, GroupMerger groups) {
    List<GroupByHash> seen =
        partials.stream().map(partial -> partial.distinctValues(position)).toList();
    List<DataType> types = feed.distinctKeyTypes();
    List<GroupMerger.Entries> tables = new ArrayList<>();
    for (GroupByHash own : seen) {
      tables.add(new DistinctValues(own, tables.size(), groups));
    }
    try (MemoryReservation memory = context.newReservation()) {
      GroupOwners values =
          types.size() == 2 && DistinctBitmap.suits(seen, partials)
              ? new DistinctBitmap(seen, partials, groups, types.get(1), context, meter, memory)
              : new GroupMerger(tables, types, context, meter, memory);
      context.forEach(
          partials.size(), meter, table -> addOwnedValues(feed, position, table, values));
    }
  }

  private void addOwnedValues(AggregateInput feed, int position, int table, GroupOwners values) {
    GroupByHash seen = partials.get(table).distinctValues(position);
    int[] entries = new int[Math.min(seen.size(), Block.MAX_ROWS)];
    for (int from = 0; from < seen.size(); from += entries.length) {
      context.cancellation().check();
      int to = from + Math.min(entries.length, seen.size() - from);
      int count = values.listOwners(table, from, to, entries);
      List<Vector> keys = seen.keys(entries, count);
      long[] groups = ((LongVector) keys.get(0)).values();
      for (int i = 0; i < count; i++) {
        entries[i] = (int) groups[i];
      }
      partials
          .get(table)
          .add(feed, new AggregateRows(keys.subList(1, keys.size()), entries, count));
    }
  }

  /** With no keys, every thread's one group has the key NULL. */
  private record Groups(PartialAggregation partial, boolean isKeyless)
      implements GroupMerger.Entries {
    @Override
    public int size() {
      return partial.groupCount();
    }

    @Override
    public List<Vector> keys(int[] entries, int count) {
      return isKeyless
          ? List.of(VectorOperations.nulls(DataType.NULL, count))
          : partial.grouper().keys(entries, count);
    }

    @Override
    public int rank(int entry) {
      return partial.firstOrdinal(entry);
    }
  }

  /** A thread's distinct values, with its own group numbers replaced by their owners'. */
  private record DistinctValues(GroupByHash seen, int table, GroupMerger groups)
      implements GroupMerger.Entries {
    @Override
    public int size() {
      return seen.size();
    }

    @Override
    public List<Vector> keys(int[] entries, int count) {
      List<Vector> keys = seen.keys(entries, count);
      long[] local = ((LongVector) keys.get(0)).values();
      long[] owners = new long[count];
      for (int i = 0; i < count; i++) {
        owners[i] = groups.owner(table, (int) local[i]);
      }
      keys.set(0, new LongVector(DataType.BIGINT, count, owners, null));
      return keys;
    }

    @Override
    public int rank(int entry) {
      return 0;
    }
  }
}
