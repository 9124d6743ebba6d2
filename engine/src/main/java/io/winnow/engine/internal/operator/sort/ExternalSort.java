package io.winnow.engine.internal.operator.sort;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.key.RowSorter;
import io.winnow.engine.internal.key.SortedOrder;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.rowstore.RowWriter;
import io.winnow.engine.internal.rowstore.StoredRows;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.ParallelRunner;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Sink;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stable sample sort of any number of rows. They are stored as they come, and then dealt into
 * <em>ranges</em> between keys that a sample suggests. A range fits one thread's memory, and is
 * sorted by the thread that reads it.
 */
public final class ExternalSort implements Lease {
  private static final int ROWS_PER_SAMPLE = 128;
  private static final int SAMPLES_PER_RANGE = 64;

  /** Sorting so many stays in the processor's caches. */
  private static final int ROWS_PER_RANGE = 1 << 16;

  private static final int MAX_RANGES = 4096;
  private static final int TASKS_PER_THREAD = 4;

  private final List<DataType> types;
  private final List<Plan.SortKey> keys;
  private final QueryContext context;
  private final OperatorStats meter;
  private final MemoryReservation memory;
  private final BitSet kept;
  private final BitSet keyColumns = new BitSet();
  private final RowStore sample;
  private RowStore rows;
  private long limit = Long.MAX_VALUE;

  /** One range, in memory and in order. */
  public record Range(MaterializedRows rows, SortedOrder order) {}

  /**
   * @param kept the columns to hold, the keys among them
   */
  public ExternalSort(
      List<DataType> types,
      BitSet kept,
      List<Plan.SortKey> keys,
      QueryContext context,
      OperatorStats meter) {
    this.types = types;
    this.kept = kept;
    this.keys = keys;
    this.context = context;
    this.meter = meter;
    this.memory = context.newReservation();
    keys.forEach(key -> keyColumns.set(key.column()));
    this.rows = RowStore.open(types, kept, 1, memory);
    this.sample = RowStore.open(types, keyColumns, 1, memory);
  }

  /** Lets it drop rows that are known to come after so many others. */
  void limitTo(long rowCount) {
    limit = rowCount;
  }

  public Writer newWriter() {
    return new Writer();
  }

  /** Adds a whole input, closes it, and finishes. */
  public void addAll(Flow input) {
    ParallelRunner.into(this::newWriter, input, context, meter);
    finish();
  }

  /** One thread's. */
  public final class Writer implements Sink {
    private final RowWriter writer = rows.newWriter();
    private final RowWriter sampleWriter = sample.newWriter();
    private final ArrayPool arrays = new ArrayPool();
    private int rowsToNextSample = ThreadLocalRandom.current().nextInt(2 * ROWS_PER_SAMPLE);

    @Override
    public void accept(Batch batch, int ordinal) {
      arrays.recycle();
      add(batch.gather(kept, types.size(), arrays), batch.count(), ordinal);
    }

    /** Up to a block. Rows that tie are ordered by their ordinals, and then as they were added. */
    public void add(@Nullable Vector[] columns, int count, int ordinal) {
      writer.write(columns, count, 0, ordinal);
      int[] picked = new int[count / ROWS_PER_SAMPLE * 2 + 2];
      int pickedCount = 0;
      for (;
          rowsToNextSample < count && pickedCount < picked.length;
          rowsToNextSample += 1 + ThreadLocalRandom.current().nextInt(2 * ROWS_PER_SAMPLE)) {
        picked[pickedCount++] = rowsToNextSample;
      }
      rowsToNextSample = Math.max(0, rowsToNextSample - count);
      if (pickedCount > 0) {
        @Nullable Vector[] values = new Vector[columns.length];
        for (Plan.SortKey key : keys) {
          values[key.column()] = requireNonNull(columns[key.column()]).gather(picked, pickedCount);
        }
        sampleWriter.write(values, pickedCount, 0, 0);
      }
    }
  }

  /** Ends the input, and deals it into ranges. */
  public void finish() {
    rows.seal();
    sample.seal();
    long rowCount = rows.rowCount(0);
    long bytes = rows.decodedBytes(0) + rowCount * RowSorter.BYTES_PER_ROW;
    long wanted = Math.max(rowCount / ROWS_PER_RANGE, 2 * bytes / context.memory().workingBytes());
    int rangeCount = (int) Math.min(Math.min(MAX_RANGES, wanted), sample.rowCount(0));
    if (rangeCount > 1) {
      RowStore unsorted = rows;
      Splitters splitters =
          Splitters.choose(
              thinnedSample(rangeCount), keys, rangeCount, context.cancellation(), memory);
      sample.close();
      rows = unsorted.sibling(rangeCount, memory);
      deal(
          unsorted,
          splitters,
          (int) Math.min(ROWS_PER_RANGE, Math.max(Block.MAX_ROWS, rowCount / rangeCount / 2)));
      unsorted.close();
    }
    sample.close();
  }

  /**
   * The sample has its rows at even steps through each thread's input, and so has any part of it.
   */
  private MaterializedRows thinnedSample(int rangeCount) {
    long affordable =
        context.memory().workingBytes()
            / Math.max(1, sample.decodedBytes(0) / sample.rowCount(0) + RowSorter.BYTES_PER_ROW);
    long wanted =
        Math.max(4L * rangeCount, Math.min(affordable, (long) SAMPLES_PER_RANGE * rangeCount));
    int step = (int) Math.max(1, sample.rowCount(0) / wanted);
    try (MemoryReservation scratch = context.newReservation()) {
      RowBuffer thinned = new RowBuffer(scratch);
      for (RowStore.Piece piece : sample.pieces(0, Block.MAX_ROWS)) {
        int[] picked =
            IntStream.iterate(
                    Math.floorMod(-piece.firstRow(), step),
                    row -> row < piece.rowCount(),
                    row -> row + step)
                .toArray();
        thinned.add(sample.read(List.of(piece)).decodeAll(ArrayPool.NONE), picked, picked.length);
      }
      return thinned.take(types, keyColumns);
    }
  }

  /** Each task deals a run of neighbouring rows, so a range has its rows in the input's order. */
  private void deal(RowStore unsorted, Splitters splitters, int rowsAtOnce) {
    List<RowStore.Piece> pieces = unsorted.pieces(0, rowsAtOnce);
    int taskCount = Math.min(pieces.size(), TASKS_PER_THREAD * context.settings().threads());
    long total = unsorted.rowCount(0);
    NeededRanges needed = new NeededRanges(rows.partitionCount(), limit);
    context.forEach(
        taskCount,
        meter,
        task -> {
          RowWriter writer = rows.newWriter();
          ArrayPool arrays = new ArrayPool();
          for (RowStore.Piece piece :
              pieces.subList(
                  (int) ((long) pieces.size() * task / taskCount),
                  (int) (pieces.size() * (task + 1L) / taskCount))) {
            context.cancellation().check();
            arrays.recycle();
            @Nullable Vector[] columns = unsorted.read(List.of(piece)).decodeAll(arrays);
            int count = piece.rowCount();
            int[] ranges = splitters.ranges(columns, count, piece.firstRow(), total, arrays);
            writer.scatter(columns, count, ranges, needed.after(ranges, count), task);
            unsorted.discard(piece);
          }
          writer.close();
        });
    rows.seal();
  }

  public int rangeCount() {
    return rows.partitionCount();
  }

  public long rowCount(int range) {
    return rows.rowCount(range);
  }

  /** Reads a range into {@code into}, and sorts at least its first {@code sortedRows} rows. */
  public Range load(int range, long sortedRows, MemoryReservation into) {
    into.reserve(rows.decodedBytes(range));
    StoredRows stored = rows.read(range);
    MaterializedRows loaded =
        new MaterializedRows(stored.rowCount(), stored.decodeAll(ArrayPool.NONE));
    return new Range(
        loaded,
        RowSorter.sort(
            loaded.columns(),
            loaded.rowCount(),
            keys,
            (int) Math.min(sortedRows, loaded.rowCount()),
            context.cancellation(),
            into));
  }

  /** Frees a range that will not be loaded again. */
  public void discard(int range) {
    rows.discard(range);
  }

  /** One column of the row with that rank from 0, as a vector of one row. */
  public Vector valueAt(int column, long rank) {
    int range = 0;
    long within = rank;
    for (; within >= rowCount(range); range++) {
      within -= rowCount(range);
    }
    try (MemoryReservation scratch = context.newReservation()) {
      Range sorted = load(range, within + 1, scratch);
      return VectorOperations.compact(
          sorted.rows().column(column).gather(new int[] {sorted.order().rows()[(int) within]}, 1));
    }
  }

  @Override
  public void close() {
    memory.close();
  }
}
