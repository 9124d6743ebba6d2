package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.key.RowSorter;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.RowPositions;
import io.winnow.engine.internal.runtime.Sink;
import java.util.Arrays;
import java.util.List;

/**
 * One thread's candidates for the first N rows. A row's other columns are read only if its keys
 * beat the Nth so far. Candidates that outgrow the thread's memory go on to the sort early.
 */
final class TopNBuffer implements Sink {
  private static final int MIN_SLACK_ROWS = 64;

  private final TopNState top;
  private final Candidates candidates;
  private final ExternalSort.Writer sort;
  private final MemoryReservation memory;
  private final long workingBytes;
  private final RowBuffer buffer;
  private final TopNPrefilter shortlist;
  private final RowPositions positions = new RowPositions();
  private final ArrayPool arrays = new ArrayPool();

  /** The keys and the position of the Nth row at the last trim, one row each. */
  private List<Vector> threshold = List.of();

  TopNBuffer(TopNState top, ExternalSort.Writer sort, MemoryReservation memory) {
    this.top = top;
    this.candidates = top.candidates;
    this.sort = sort;
    this.memory = memory;
    this.workingBytes = memory.query().workingBytes();
    this.buffer = new RowBuffer(memory);
    this.shortlist = new TopNPrefilter(candidates.keys().get(0), top.limit);
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    arrays.recycle();
    long arrival = positions.next(batch, ordinal);
    long position = top.isBackwards() ? -arrival - batch.block().rowCount() : arrival;
    candidates.readFallible(batch, arrays);
    int[] rows = arrays.ints(batch.count());
    int count =
        shortlist.pick(
            batch.gather(candidates.keys().get(0).column(), arrays), rows, arrays, memory);
    int[] selected = batch.rows();
    for (int i = 0; i < count; i++) {
      rows[i] = selected[rows[i]];
    }
    if (!threshold.isEmpty() && count > 0) {
      count = keepBetter(batch, position, rows, count);
    }
    if (count > 0) {
      buffer.add(candidates.columnsOf(batch, position), rows, count);
      int slack = threshold.isEmpty() ? 0 : Math.max(top.limit, MIN_SLACK_ROWS);
      if (buffer.rowCount() >= top.limit + slack) {
        trim();
      }
      if (buffer.heldBytes() > workingBytes) {
        flush();
      }
    }
  }

  void flush() {
    buffer.moveTo(sort, candidates.types(), candidates.kept());
  }

  /** Keeps the rows that come before the threshold. */
  private int keepBetter(Batch batch, long position, int[] rows, int rowCount) {
    int[] tied = Arrays.copyOf(rows, rowCount);
    int tiedCount = rowCount;
    int count = 0;
    for (int k = 0; k < candidates.keys().size() && tiedCount > 0; k++) {
      Plan.SortKey key = candidates.keys().get(k);
      Column column =
          key.column() == candidates.positionColumn()
              ? candidates.positionsOf(batch, position)
              : batch.block().column(key.column());
      Vector values = column.gather(tied, tiedCount, arrays);
      Vector bound = threshold.get(k);
      tiedCount = 0;
      for (int i = 0; i < values.size(); i++) {
        int order = ValueComparator.compare(key, values, i, bound, 0);
        if (order == 0) {
          tied[tiedCount++] = tied[i];
        } else if (order < 0) {
          rows[count++] = tied[i];
        }
      }
    }
    Arrays.sort(rows, 0, count);
    return count;
  }

  private void trim() {
    MaterializedRows all = buffer.take(candidates.types(), candidates.kept());
    try (MemoryReservation scratch = top.context.newReservation()) {
      int[] order =
          RowSorter.sort(
                  all.columns(),
                  all.rowCount(),
                  candidates.keys(),
                  top.limit,
                  top.context.cancellation(),
                  scratch)
              .rows();
      buffer.add(all.columns(), order, top.limit);
      int[] last = {order[top.limit - 1]};
      threshold =
          candidates.keys().stream()
              .map(key -> VectorOperations.compact(all.column(key.column()).gather(last, 1)))
              .toList();
    }
    if (top.cutoff != null) {
      top.cutoff.tighten(threshold.get(0).get(0));
    }
  }
}
