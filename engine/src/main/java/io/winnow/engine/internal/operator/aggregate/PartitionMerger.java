package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.function.aggregate.CollectingAccumulator;
import io.winnow.engine.internal.function.aggregate.SummaryAccumulator;
import io.winnow.engine.internal.operator.sort.ExternalSort;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Merges each partition of a store as it is read. One whose groups do not fit a thread's memory is
 * divided again.
 */
record PartitionMerger(GroupLayout layout, GroupStore store, QueryContext context)
    implements Source {
  private static final int SPLIT_PARTITIONS = 16;

  /** Only keys with the same hash are still together after this many divisions. */
  private static final int MAX_LEVEL = 8;

  private static final int MAX_EXPECTED_GROUPS = 1 << 16;

  /** A collected value is held, and then copied to be sorted. */
  private static final int COLLECTED_COPIES = 3;

  @Override
  public long unitCount() {
    return store.partitionCount();
  }

  @Override
  public long rowCount() {
    return IntStream.range(0, store.partitionCount())
        .mapToLong(
            partition ->
                store.summaries().rowCount(partition)
                    + collectedBytes(store, partition) / Long.BYTES)
        .sum();
  }

  @Override
  public boolean hasLargeUnits() {
    return true;
  }

  @Override
  public Reader newReader() {
    return new Merger();
  }

  private long collectedBytes(GroupStore source, int partition) {
    return layout.collecting().stream()
        .mapToLong(call -> source.valuesOf(call).decodedBytes(partition))
        .sum();
  }

  private record Part(GroupStore store, int partition) {}

  private final class Merger implements Reader {
    private final Batch batch = new Batch();
    private final ArrayPool arrays = new ArrayPool();
    private final Deque<Part> waiting = new ArrayDeque<>();
    private final List<GroupStore> divided = new ArrayList<>();
    private final int keyCount = layout.keyTypes().size();
    private @Nullable GroupTable table;
    private int nextGroup;

    @Override
    public Batch read(long unit) {
      close();
      waiting.push(new Part(store, (int) unit));
      Batch first = more();
      return first == null ? batch.clear() : first;
    }

    @Override
    public @Nullable Batch more() {
      while (table == null || nextGroup == table.size()) {
        closeTable();
        Part part = waiting.poll();
        if (part == null) {
          close();
          return null;
        }
        if (part.store().summaries().rowCount(part.partition()) > 0 && !merge(part)) {
          closeTable();
          GroupStore finer = part.store().split(part.partition(), SPLIT_PARTITIONS, context);
          divided.add(finer);
          IntStream.range(0, SPLIT_PARTITIONS)
              .forEach(partition -> waiting.push(new Part(finer, partition)));
        }
        part.store().discard(part.partition());
      }
      int from = nextGroup;
      nextGroup += Math.min(Block.MAX_ROWS, table.size() - from);
      return HashAggregation.show(layout, table, batch, from, nextGroup);
    }

    /** False if it gave up, since the partition should be divided. */
    private boolean merge(Part part) {
      long workingBytes = context.memory().workingBytes();
      boolean canDivide = part.store().level() < MAX_LEVEL;
      RowStore summaries = part.store().summaries();
      GroupTable merged = new GroupTable(layout, layout.keyTypes(), context.memory());
      table = merged;
      merged.expect(
          (int)
              Math.min(
                  summaries.rowCount(part.partition()),
                  Math.min(MAX_EXPECTED_GROUPS, workingBytes >> 8)));
      for (RowStore.Piece piece : summaries.pieces(part.partition(), Block.MAX_ROWS)) {
        if (canDivide && merged.size() > Block.MAX_ROWS && merged.bytes() > workingBytes) {
          return false;
        }
        mergeSummaries(merged, decode(summaries, piece), piece.rowCount());
      }
      boolean isTooLarge =
          COLLECTED_COPIES * collectedBytes(part.store(), part.partition()) > workingBytes;
      if (isTooLarge && canDivide && merged.size() > 1) {
        return false;
      }
      for (int call = 0; call < layout.calls().size(); call++) {
        finish(merged, call, part, isTooLarge && merged.size() == 1);
      }
      merged.seal();
      return true;
    }

    private void mergeSummaries(GroupTable merged, List<Vector> columns, int count) {
      long[] positions = ((LongVector) columns.get(keyCount)).values();
      int[] groups = merged.assign(columns.subList(0, keyCount), positions, count, arrays);
      int first = keyCount + 1;
      for (Accumulator accumulator : merged.accumulators()) {
        if (accumulator instanceof SummaryAccumulator) {
          int end = first + accumulator.stateTypes().size();
          accumulator.merge(columns.subList(first, end), groups, count);
          first = end;
        }
      }
    }

    private void finish(GroupTable merged, int call, Part part, boolean isOneLargeGroup) {
      Accumulator accumulator = merged.accumulators().get(call);
      if (accumulator instanceof CollectingAccumulator collecting) {
        RowStore values = part.store().valuesOf(call);
        if (isOneLargeGroup
            && collecting.needsOnlyRanks()
            && values.rowCount(part.partition()) > 0) {
          finishBySorting(collecting, values, part.partition());
          return;
        }
        for (RowStore.Piece piece : values.pieces(part.partition(), Block.MAX_ROWS)) {
          List<Vector> columns = decode(values, piece);
          int[] groups = merged.assign(columns.subList(0, keyCount), piece.rowCount(), arrays);
          collecting.merge(columns.subList(keyCount, columns.size()), groups, piece.rowCount());
        }
      }
      accumulator.finish(context.cancellation());
    }

    private void finishBySorting(
        CollectingAccumulator accumulator, RowStore values, int partition) {
      try (ExternalSort sort =
          new ExternalSort(
              accumulator.stateTypes(),
              OutputDemand.all(1).columns(),
              List.of(new Plan.SortKey(0, false, false)),
              context,
              new OperatorStats())) {
        ExternalSort.Writer writer = sort.newWriter();
        for (RowStore.Piece piece : values.pieces(partition, Block.MAX_ROWS)) {
          writer.add(new Vector[] {decode(values, piece).get(keyCount)}, piece.rowCount(), 0);
          values.discard(piece);
        }
        sort.finish();
        accumulator.finishSorted(values.rowCount(partition), rank -> sort.valueAt(0, rank));
      }
    }

    private List<Vector> decode(RowStore source, RowStore.Piece piece) {
      context.cancellation().check();
      arrays.recycle();
      return source.read(List.of(piece)).decodeList(arrays);
    }

    private void closeTable() {
      if (table != null) {
        table.close();
        table = null;
      }
      nextGroup = 0;
    }

    @Override
    public void close() {
      closeTable();
      waiting.clear();
      divided.forEach(GroupStore::close);
      divided.clear();
    }
  }
}
