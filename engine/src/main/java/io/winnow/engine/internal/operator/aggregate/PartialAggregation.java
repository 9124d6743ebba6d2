package io.winnow.engine.internal.operator.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowPositions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's groups. The threads' tables share one bound, so a table that outgrows its part is
 * written out and begun again. Where nearly every row is a new group, rows are written out with no
 * look-up.
 */
final class PartialAggregation implements AutoCloseable {
  /** Larger tables miss the processor's caches so often that partitioning is quicker. */
  private static final long INDEX_BYTES_OF_ALL_THREADS = 192 << 20;

  /** After this many rows it is judged whether they repeat at all. */
  private static final int TRIAL_ROWS = 1 << 16;

  private static final double UNIQUE_SHARE_IN_TRIAL = 0.98;
  private static final double UNIQUE_SHARE_WHEN_FULL = 0.8;

  /** The input may start to repeat, so a table is tried again after this many rows. */
  private static final int UNGROUPED_ROWS = 1 << 22;

  private final HashAggregation grouping;
  private final List<DataType> keyTypes;
  private final GroupingSets sets;
  private final QueryContext context;
  private GroupTable table;
  private GroupStore.@Nullable Writer writer;
  private long rowsInTable;
  private long rowsToPass;
  private long workingBytes;

  /** The batch in hand, while rows are passed on. */
  private List<Vector> passedKeys = List.of();

  private @Nullable Vector passedPositions;

  PartialAggregation(
      HashAggregation grouping, List<DataType> keyTypes, GroupingSets sets, QueryContext context) {
    this.grouping = grouping;
    this.keyTypes = keyTypes;
    this.sets = sets;
    this.context = context;
    this.table = new GroupTable(grouping.layout(), keyTypes, context.memory());
    this.workingBytes = context.memory().workingBytes();
  }

  GroupTable table() {
    return table;
  }

  boolean hasSets() {
    return !sets.isPlain();
  }

  /**
   * Starts a batch, and gives each row's group in {@link #table()}; null if there are no keys.
   *
   * @param keys each a vector of just these rows, or a dictionary column to read at {@code rows}
   */
  int @Nullable [] begin(
      List<? extends Column> keys, int[] rows, int count, long position, ArrayPool pool) {
    if (rowsToPass <= 0) {
      rowsInTable += count;
      return table.assign(keys, rows, count, position, pool);
    }
    passedKeys =
        keys.stream()
            .map(key -> key instanceof Vector values ? values : key.gather(rows, count, pool))
            .toList();
    passedPositions = RowPositions.of(position, rows, count, pool);
    table.restart(count);
    return Vectors.blockRows();
  }

  /** Ends a batch whose rows have been added to the accumulators. */
  void end() {
    if (rowsToPass > 0) {
      writer().writeRows(table, passedKeys, requireNonNull(passedPositions));
      rowsToPass -= table.size();
      if (rowsToPass <= 0) {
        replaceTable();
      }
      return;
    }
    boolean isFull =
        table.bytes() > workingBytes
            || table.indexBytes() > INDEX_BYTES_OF_ALL_THREADS / context.settings().threads();
    boolean endsTrial = rowsInTable >= TRIAL_ROWS && rowsInTable < TRIAL_ROWS + Block.MAX_ROWS;
    boolean isUnique =
        table.size()
            > (double) rowsInTable * (isFull ? UNIQUE_SHARE_WHEN_FULL : UNIQUE_SHARE_IN_TRIAL);
    if (isFull || (endsTrial && isUnique)) {
      writer().write(table);
      rowsToPass = isUnique && !keyTypes.isEmpty() ? UNGROUPED_ROWS : 0;
      replaceTable();
    }
  }

  /** Writes out what is left, after the last batch. */
  void flush() {
    if (rowsToPass <= 0) {
      writer().write(table);
    }
    close();
  }

  private void replaceTable() {
    table.close();
    table =
        new GroupTable(grouping.layout(), rowsToPass > 0 ? List.of() : keyTypes, context.memory());
    rowsInTable = 0;
    workingBytes = context.memory().workingBytes();
  }

  private GroupStore.Writer writer() {
    if (writer == null) {
      writer = grouping.store().newWriter(sets);
    }
    return writer;
  }

  @Override
  public void close() {
    table.close();
  }
}
