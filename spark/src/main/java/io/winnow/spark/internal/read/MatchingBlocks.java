package io.winnow.spark.internal.read;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.FilterProfile;
import io.winnow.spark.internal.files.FileRange;
import io.winnow.spark.internal.files.RangeQueue;
import io.winnow.spark.internal.filter.PredicateTranslator;
import io.winnow.store.internal.scan.FileTable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.jspecify.annotations.Nullable;

/** Steps through the blocks of a partition that have rows which pass the predicates. */
final class MatchingBlocks implements AutoCloseable {
  private final ScanRequest request;
  private final RangeQueue ranges;
  private final BitSet expectedColumns;

  /** Files of the same types share a filter, and so what it has learnt about the data. */
  private final Map<List<DataType>, Filtering> filters = new HashMap<>();

  private @Nullable OpenRange open;
  private long nextBlock;
  private long nextRow;

  private record Filtering(BlockFilter filter, BlockFilter.Worker worker) {}

  private record OpenRange(
      FileRange range, long blockCount, BlockReader reader, BlockFilter.@Nullable Worker worker) {}

  /**
   * A block, valid until the next is asked for, and the bitmap of its rows that pass.
   *
   * @param firstRow the block's place in its range
   */
  record Match(FileRange range, long firstRow, Block block, long[] rows, int rowCount) {}

  MatchingBlocks(
      ScanRequest request, List<FileRange> ranges, Supplier<Configuration> configuration) {
    this.request = request;
    this.ranges = new RangeQueue(ranges, configuration);
    this.expectedColumns = request.expectedColumns();
  }

  /** Null after the last. */
  @Nullable Match next() {
    while (true) {
      if (TaskContext.get().isInterrupted()) {
        throw new TaskKilledException();
      }
      if (open != null && nextBlock < open.blockCount()) {
        Block block = open.reader().read(nextBlock++);
        long[] rows = Bits.allSet(block.rowCount());
        nextRow += block.rowCount();
        BlockFilter.Worker worker = open.worker();
        int rowCount = worker == null ? block.rowCount() : worker.apply(block, rows);
        if (rowCount > 0) {
          return new Match(open.range(), nextRow - block.rowCount(), block, rows, rowCount);
        }
      } else {
        checkUnchanged();
        leaveRange();
        FileRange range = ranges.peek();
        if (range == null) {
          return null;
        }
        open = open(range);
        nextBlock = 0;
        nextRow = 0;
      }
    }
  }

  private OpenRange open(FileRange range) {
    FileTable table = request.columns().over(ranges.take(), range.file());
    InputFileBlockHolder.set(
        range.file().uri().toString(), range.startOffset(), range.lengthBytes());
    BlockFilter.Worker worker = null;
    if (!request.predicates().isEmpty() && table.blockCount() > 0) {
      worker =
          filters
              .computeIfAbsent(table.fields().stream().map(Field::type).toList(), this::bind)
              .worker();
    }
    return new OpenRange(range, table.blockCount(), table.newReader(expectedColumns), worker);
  }

  private Filtering bind(List<DataType> storedTypes) {
    BlockFilter filter =
        new PredicateTranslator(request.columns().schema(), storedTypes).bind(request.predicates());
    return new Filtering(filter, filter.newWorker());
  }

  /** Throws if the file in hand has changed under the blocks already given. */
  void checkUnchanged() {
    if (open != null) {
      open.reader().checkUnchanged();
    }
  }

  List<FilterProfile> profiles() {
    return filters.values().stream().map(filtering -> filtering.filter().profile()).toList();
  }

  @Override
  public void close() {
    try (ranges) {
      leaveRange();
    } finally {
      InputFileBlockHolder.unset();
    }
  }

  /** Drops the rest of the range in hand. */
  void leaveRange() {
    OpenRange held = open;
    open = null;
    if (held != null) {
      held.reader().close();
    }
  }
}
