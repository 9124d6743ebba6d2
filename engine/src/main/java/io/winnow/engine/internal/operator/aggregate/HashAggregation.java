package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.BlockSource;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.LazyColumn;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One GROUP BY. Each thread has a partial table. If those stay small they are merged into one;
 * otherwise they go to a partitioned store, and each partition is merged by the thread that reads
 * it.
 */
final class HashAggregation implements Lease {
  /**
   * Up to this many key values, merging the threads' tables on one thread beats partitioning them.
   */
  private static final long MAX_ABSORBED_VALUES = 1 << 18;

  /** A little under a power of two, past which a hash table doubles. */
  /** So few threads cannot win back the cost of partitioning, until the tables are this large. */
  private static final int FEW_TABLES = 2;

  private static final long MAX_ABSORBED_VALUES_OF_FEW = 1 << 21;

  private static final long ROWS_PER_PARTITION = 30_000;

  private static final int LEAST_PARTITIONS = 16;
  private static final int MAX_PARTITIONS = 256;

  private final GroupLayout layout;
  private final QueryContext context;
  private final OperatorStats meter;
  private final MemoryReservation memory;
  private final List<PartialAggregation> partials = new ArrayList<>();
  private long expectedRows;
  private boolean inputEnded;
  private @Nullable GroupStore store;

  HashAggregation(
      List<DataType> keyTypes,
      List<AggregateCall> calls,
      QueryContext context,
      OperatorStats meter) {
    this.context = context;
    this.meter = meter;
    this.memory = context.newReservation();
    this.layout = GroupLayout.of(keyTypes, calls, memory);
  }

  GroupLayout layout() {
    return layout;
  }

  synchronized void expectRows(long rows) {
    expectedRows += rows;
  }

  /**
   * @param sets what makes the layout's keys of the ones that the partial is given
   */
  synchronized PartialAggregation newPartial(GroupingSets sets) {
    List<DataType> types = layout.keyTypes();
    PartialAggregation partial =
        new PartialAggregation(
            this, sets.isPlain() ? types : types.subList(1, types.size()), sets, context);
    partials.add(partial);
    return partial;
  }

  /** Those that take the layout's own keys, for a further input to go on with. */
  synchronized Deque<PartialAggregation> plainPartials() {
    return partials.stream()
        .filter(partial -> !partial.hasSets())
        .collect(Collectors.toCollection(ArrayDeque::new));
  }

  synchronized GroupStore store() {
    if (store == null) {
      long wanted = Math.max(inputEnded ? 1 : LEAST_PARTITIONS, expectedRows / ROWS_PER_PARTITION);
      store =
          new GroupStore(
              layout,
              layout.keyTypes().isEmpty() ? 1 : (int) Math.min(MAX_PARTITIONS, wanted),
              0,
              memory.newPart());
    }
    return store;
  }

  /**
   * The groups: their keys, the calls' results, and then their positions, by which the groups of
   * one grouping set order as their first rows do.
   */
  Groups finish() {
    partials.sort(Comparator.comparingInt(partial -> -partial.table().size()));
    long values =
        partials.stream().skip(1).mapToLong(partial -> partial.table().valueCount()).sum();
    long bytes = partials.stream().mapToLong(partial -> partial.table().bytes()).sum();
    boolean isSmall =
        partials.size() == 1
            || (values
                    <= (partials.size() <= FEW_TABLES
                        ? MAX_ABSORBED_VALUES_OF_FEW
                        : MAX_ABSORBED_VALUES)
                && context.memory().canPin(bytes));
    if (store == null && isSmall && partials.stream().noneMatch(PartialAggregation::hasSets)) {
      return absorbAll();
    }
    inputEnded = true;
    expectedRows = partials.stream().mapToLong(partial -> partial.table().size()).sum();
    context.forEach(partials.size(), meter, i -> partials.get(i).flush());
    partials.clear();
    store().seal();
    return new Groups(new PartitionMerger(layout, store(), context), false);
  }

  /**
   * @param isOrdered whether they come in the order of their positions
   */
  record Groups(Source source, boolean isOrdered) {}

  private Groups absorbAll() {
    long start = System.nanoTime();
    GroupTable table = partials.get(0).table();
    for (PartialAggregation other : partials.subList(1, partials.size())) {
      context.cancellation().check();
      table.absorb(other.table());
    }
    table.seal();
    boolean isOrdered = partials.size() == 1 || table.size() <= 1;
    partials.subList(1, partials.size()).clear();
    meter.addTimeSince(start);
    List<Accumulator> accumulators = table.accumulators();
    if (layout.collecting().isEmpty()) {
      accumulators.forEach(accumulator -> accumulator.finish(context.cancellation()));
    } else {
      context.forEach(
          accumulators.size(),
          meter,
          call -> accumulators.get(call).finish(context.cancellation()));
    }
    return new Groups(
        BlockSource.ofRows(table.size(), (batch, from, to) -> show(layout, table, batch, from, to)),
        isOrdered);
  }

  /**
   * Resets a batch to some of a finished table's groups. A result is worked out only if it is read.
   */
  static Batch show(GroupLayout layout, GroupTable table, Batch batch, int from, int to) {
    int[] groups = new int[to - from];
    Arrays.setAll(groups, i -> from + i);
    int keyCount = layout.keyTypes().size();
    int callCount = layout.calls().size();
    IntFunction<Column> newColumn =
        column -> {
          if (column < keyCount) {
            return LazyColumn.mapped(
                layout.keyTypes().get(column),
                batch,
                groups,
                (some, count, pool) -> table.key(column, some, count));
          }
          return column < keyCount + callCount
              ? LazyColumn.mapped(
                  layout.calls().get(column - keyCount).type(),
                  batch,
                  groups,
                  table.accumulators().get(column - keyCount)::results)
              : LazyColumn.mapped(DataType.BIGINT, batch, groups, table.positions()::gather);
        };
    return batch.reset(new LazyBlock(groups.length, keyCount + callCount + 1, newColumn));
  }

  @Override
  public synchronized void close() {
    partials.forEach(PartialAggregation::close);
    partials.clear();
    memory.close();
  }
}
