package io.winnow.engine.internal.operator.sort;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.key.GroupByHash;
import io.winnow.engine.internal.key.SortKeyPrefix;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.ParallelRunner;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowPositions;
import io.winnow.engine.internal.runtime.Sink;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's candidates for the first few ranks of each partition of a window. It goes by the
 * first word of the order alone, and drops a row once that many others of its partition are known
 * to come earlier.
 */
public final class RankPrefilter implements Sink {
  /** Each partition has a heap of so many words. */
  public static final int MAX_RANK = 100;

  private static final int LEAST_TRIMMED_ROWS = 8 * Block.MAX_ROWS;

  private final Candidates candidates;
  private final List<Plan.SortKey> partitionKeys;
  private final Plan.SortKey orderKey;
  private final int rank;
  private final ExternalSort.Writer sort;
  private final MemoryReservation memory;
  private final long workingBytes;
  private final RowBuffer buffer;
  private final RowPositions positions = new RowPositions();
  private final ArrayPool arrays = new ArrayPool();
  private @Nullable GroupByHash partitions;
  private long[] heaps = {};
  private int partitionCount;

  /** For each row of the buffer. */
  private int[] rowPartitions = {};

  private long[] rowWords = {};

  private int rowsAfterTrim;

  private RankPrefilter(
      Candidates candidates,
      int partitionKeyCount,
      int rank,
      ExternalSort.Writer sort,
      MemoryReservation memory) {
    this.candidates = candidates;
    this.partitionKeys = candidates.keys().subList(0, partitionKeyCount);
    this.orderKey = candidates.keys().get(partitionKeyCount);
    this.rank = rank;
    this.sort = sort;
    this.memory = memory;
    this.workingBytes = memory.query().workingBytes();
    this.buffer = new RowBuffer(memory);
  }

  /** Gives the sort the input's candidates, and finishes it. Closes the input. */
  public static void select(
      Flow input,
      Candidates candidates,
      Plan.Window window,
      ExternalSort sort,
      QueryContext context,
      OperatorStats meter) {
    try (MemoryReservation memory = context.newReservation()) {
      List<RankPrefilter> sinks =
          ParallelRunner.into(
              () ->
                  new RankPrefilter(
                      candidates,
                      window.partitionKeyCount(),
                      window.rankLimit(),
                      sort.newWriter(),
                      memory.newPart()),
              input,
              Candidates.favoursBackwards(
                  window.input(), candidates.keys().get(window.partitionKeyCount())),
              context,
              meter);
      context.forEach(sinks.size(), meter, sink -> sinks.get(sink).flush());
    }
    sort.finish();
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    arrays.recycle();
    candidates.readFallible(batch, arrays);
    @Nullable Column[] columns = candidates.columnsOf(batch, positions.next(batch, ordinal));
    int[] selected = batch.rows();
    int count = batch.count();
    int[] groups = assignPartitions(batch);
    long[] words =
        SortKeyPrefix.firstWords(
            requireNonNull(columns[orderKey.column()]).gather(selected, count, arrays),
            orderKey,
            arrays);
    for (int i = 0; i < count; i++) {
      if (words[i] < heaps[groups[i] * rank]) {
        WordHeaps.offer(heaps, groups[i] * rank, rank, rank, words[i]);
      }
    }
    int first = buffer.rowCount();
    rowPartitions = memory.ensure(rowPartitions, (long) first + count);
    rowWords = memory.ensure(rowWords, (long) first + count);
    int[] rows = arrays.ints(count);
    int kept = keepCandidates(groups, words, selected, count, first, rows);
    if (kept > 0) {
      buffer.add(columns, rows, kept);
    }
    if (memory.bytes() > workingBytes) {
      flush();
    } else if (buffer.rowCount() > Math.max(LEAST_TRIMMED_ROWS, 3L * rowsAfterTrim)) {
      trim();
    }
  }

  private int[] assignPartitions(Batch batch) {
    int[] groups = arrays.ints(batch.count());
    int known = partitionCount;
    if (partitionKeys.isEmpty()) {
      Arrays.fill(groups, 0, batch.count(), 0);
      partitionCount = 1;
    } else {
      List<Column> keys =
          partitionKeys.stream()
              .map(
                  key ->
                      batch.block().column(key.column()) instanceof DictionaryColumn coded
                          ? coded
                          : (Column) batch.gather(key.column(), arrays))
              .toList();
      if (partitions == null) {
        partitions = new GroupByHash(keys.stream().map(Column::type).toList(), memory);
      }
      partitions.assign(keys, batch.rows(), batch.count(), groups);
      partitionCount = partitions.size();
    }
    heaps = memory.ensure(heaps, (long) partitionCount * rank);
    Arrays.fill(heaps, known * rank, partitionCount * rank, Long.MAX_VALUE);
    return groups;
  }

  /**
   * Notes the rows that are still candidates from {@code first} on, lists them, and returns how
   * many they are.
   */
  private int keepCandidates(
      int[] groups, long[] words, int[] rows, int count, int first, int[] keptRows) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      boolean stays = words[i] <= heaps[groups[i] * rank];
      rowPartitions[first + kept] = groups[i];
      rowWords[first + kept] = words[i];
      keptRows[kept] = rows[i];
      kept += stays ? 1 : 0;
    }
    return kept;
  }

  private void trim() {
    MaterializedRows all = buffer.take(candidates.types(), candidates.kept());
    int[] rows = Vectors.allRows(all.rowCount());
    rowsAfterTrim = keepCandidates(rowPartitions, rowWords, rows, rows.length, 0, rows);
    buffer.add(all.columns(), rows, rowsAfterTrim);
  }

  /** Hands the candidates on, and starts afresh. */
  private void flush() {
    trim();
    buffer.moveTo(sort, candidates.types(), candidates.kept());
    memory.close();
    partitions = null;
    partitionCount = 0;
    rowsAfterTrim = 0;
    heaps = new long[0];
    rowPartitions = new int[0];
    rowWords = new long[0];
  }
}
