package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.operator.key.ValueComparator;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.RowBuffer;
import io.winnow.engine.internal.runtime.Sink;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's candidates for the first N rows. A row's other columns are read only if its keys
 * beat the Nth so far.
 */
final class TopNBuffer implements Sink {
  private static final int MIN_SLACK_ROWS = 64;

  private final TopNState top;
  private final MemoryReservation memory;
  private final RowBuffer buffer;
  private final TopNPrefilter shortlist;
  private int[] positions = {};
  private long batchesKept;

  /** The keys of the Nth row at the last trim, one row each. */
  private List<Vector> threshold = List.of();

  TopNBuffer(TopNState top, MemoryReservation memory) {
    this.top = top;
    this.memory = memory;
    this.buffer = new RowBuffer(memory);
    this.shortlist = new TopNPrefilter(top.keys.get(0), top.limit);
  }

  RowBuffer buffer() {
    return buffer;
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    top.fallible.stream().forEach(batch::gather);
    if (positions.length < batch.count()) {
      positions = new int[batch.block().rowCount()];
    }
    int count = shortlist.pick(batch.gather(top.keys.get(0).column()), positions, memory);
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      rows[i] = batch.rows()[positions[i]];
    }
    if (!threshold.isEmpty()) {
      count = keepBetter(batch.block(), rows);
    }
    if (count > 0) {
      keep(batch.block(), rows, count, (long) ordinal << Integer.SIZE | batchesKept++);
      int slack = threshold.isEmpty() ? 0 : Math.max(top.limit, MIN_SLACK_ROWS);
      if (buffer.rowCount() >= top.limit + slack) {
        trim();
      }
    }
  }

  /** Keeps the rows that come before the threshold, in the keys' order or else the input's. */
  private int keepBetter(Block block, int[] rows) {
    int[] tied = rows.clone();
    int tiedCount = rows.length;
    int count = 0;
    for (int k = 0; k < top.keys.size() && tiedCount > 0; k++) {
      Plan.SortKey key = top.keys.get(k);
      Vector values = block.column(key.column()).gather(tied, tiedCount);
      Vector bound = threshold.get(k);
      tiedCount = 0;
      for (int i = 0; i < values.size(); i++) {
        int order = ValueComparator.compare(values, i, bound, 0);
        boolean reversed =
            (values.isNull(i) || bound.isNull(0)) ? key.nullsFirst() : key.descending();
        if (order == 0) {
          tied[tiedCount++] = tied[i];
        } else if ((order < 0) != reversed) {
          rows[count++] = tied[i];
        }
      }
    }
    if (top.isBackwards()) {
      System.arraycopy(tied, 0, rows, count, tiedCount);
      count += tiedCount;
    }
    Arrays.sort(rows, 0, count);
    return count;
  }

  private void keep(Block block, int[] rows, int count, long arrival) {
    int hidden = top.types.size() - 1;
    @Nullable Vector[] columns = new Vector[hidden + 1];
    for (int i = top.kept.nextSetBit(0); i < hidden; i = top.kept.nextSetBit(i + 1)) {
      columns[i] = block.column(i).gather(rows, count);
    }
    long[] position = new long[count];
    Arrays.fill(position, top.isBackwards() ? -arrival : arrival);
    columns[hidden] = new LongVector(DataType.BIGINT, count, position, null);
    buffer.add(0, count, columns);
  }

  private void trim() {
    MaterializedRows all =
        RowBuffer.merge(List.of(buffer), top.types, top.kept, top.context.cancellation());
    int[] order = RowSorter.sort(all, top.keysAndPosition, top.limit, top.context, memory);
    @Nullable Vector[] best = new Vector[top.types.size()];
    for (int i = top.kept.nextSetBit(0); i >= 0; i = top.kept.nextSetBit(i + 1)) {
      best[i] = all.column(i).gather(order, top.limit);
      memory.release(VectorOperations.footprintBytes(all.column(i)));
    }
    memory.release(order);
    buffer.add(0, top.limit, best);
    int[] last = {order[top.limit - 1]};
    threshold =
        top.keys.stream()
            .map(key -> VectorOperations.compact(all.column(key.column()).gather(last, 1)))
            .toList();
    if (top.cutoff != null) {
      top.cutoff.tighten(threshold.get(0).get(0));
    }
  }
}
