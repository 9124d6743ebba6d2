package io.winnow.spark.internal.read;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.FilterProfile;
import io.winnow.spark.internal.files.FileRange;
import io.winnow.spark.internal.files.ListedFile;
import io.winnow.spark.internal.files.RecentRanges;
import io.winnow.spark.internal.filter.PredicateTranslator;
import io.winnow.store.internal.io.Place;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/** Steps through the blocks of a partition that have rows which pass the predicates. */
final class MatchingBlocks implements AutoCloseable {
  private final ScanRequest request;
  private final Iterator<FileRange> ranges;
  private final Supplier<Configuration> configuration;

  /** Files of the same types share a filter, and so what it has learnt about the data. */
  private final Map<List<DataType>, Filtering> filters = new HashMap<>();

  private @Nullable OpenRange open;
  private long nextBlock;

  private record Filtering(BlockFilter filter, BlockFilter.Worker worker) {}

  private record OpenRange(
      ListedFile file, long blockCount, BlockReader reader, BlockFilter.@Nullable Worker worker) {}

  /** A block, valid until the next is asked for, and the bitmap of its rows that pass. */
  record Match(Place file, Block block, long[] rows, int rowCount) {}

  MatchingBlocks(
      ScanRequest request, List<FileRange> ranges, Supplier<Configuration> configuration) {
    this.request = request;
    this.ranges = ranges.iterator();
    this.configuration = configuration;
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
        BlockFilter.Worker worker = open.worker();
        int rowCount = worker == null ? block.rowCount() : worker.apply(block, rows);
        if (rowCount > 0) {
          return new Match(open.file(), block, rows, rowCount);
        }
      } else {
        checkUnchanged();
        close();
        if (!ranges.hasNext()) {
          return null;
        }
        open = open(ranges.next());
        nextBlock = 0;
      }
    }
  }

  private OpenRange open(FileRange range) {
    Table table = request.columns().over(RecentRanges.read(range, configuration), range.file());
    BlockFilter.Worker worker = null;
    if (!request.predicates().isEmpty() && table.blockCount() > 0) {
      worker =
          filters
              .computeIfAbsent(table.fields().stream().map(Field::type).toList(), this::bind)
              .worker();
    }
    return new OpenRange(range.file(), table.blockCount(), table.newReader(), worker);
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
    OpenRange held = open;
    open = null;
    if (held != null) {
      held.reader().close();
    }
  }
}
