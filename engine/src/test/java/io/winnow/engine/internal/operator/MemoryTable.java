package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A table on the heap that watches its readers. */
final class MemoryTable implements Table {
  final AtomicInteger openReaders = new AtomicInteger();
  final AtomicInteger blocksRead = new AtomicInteger();
  final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  final Set<Integer> columnsRead = ConcurrentHashMap.newKeySet();
  final List<List<Object>> rows;
  int runBlocks = 1;
  volatile IntConsumer onRead = block -> {};

  private final List<Field> fields;
  private final List<VectorBlock> blocks = new ArrayList<>();

  MemoryTable(List<DataType> types, List<List<Object>> rows, int blockRows) {
    this.fields = Plans.fields(types);
    this.rows = rows;
    for (int from = 0; from < rows.size(); from += blockRows) {
      List<List<Object>> part = rows.subList(from, Math.min(rows.size(), from + blockRows));
      List<Vector> vectors = new ArrayList<>();
      for (int i = 0; i < types.size(); i++) {
        int column = i;
        vectors.add(VectorBuilder.of(types.get(i), part.stream().map(r -> r.get(column)).toList()));
      }
      blocks.add(new VectorBlock(part.size(), vectors));
    }
  }

  /** One BIGINT column that counts from 0. */
  static MemoryTable counting(int rowCount, int blockRows) {
    return new MemoryTable(
        List.of(DataType.BIGINT),
        LongStream.range(0, rowCount).mapToObj(id -> List.<Object>of(id)).toList(),
        blockRows);
  }

  Plan scan() {
    return new Plan.Scan(this);
  }

  @Override
  public String name() {
    return "memory";
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public long rowCount() {
    return rows.size();
  }

  @Override
  public long blockCount() {
    return blocks.size();
  }

  @Override
  public long endOfRun(long blockIndex) {
    return Math.min(blocks.size(), blockIndex / runBlocks * runBlocks + runBlocks);
  }

  @Override
  public BlockReader newReader() {
    openReaders.incrementAndGet();
    return new BlockReader() {
      @Override
      public TableBlock read(long blockIndex) {
        blocksRead.incrementAndGet();
        threads.add(Thread.currentThread());
        onRead.accept((int) blockIndex);
        return new Watched(blocks.get((int) blockIndex), columnsRead);
      }

      @Override
      public void close() {
        openReaders.decrementAndGet();
      }
    };
  }

  private record Watched(VectorBlock block, Set<Integer> columnsRead) implements TableBlock {
    @Override
    public int rowCount() {
      return block.rowCount();
    }

    @Override
    public Column column(int index) {
      columnsRead.add(index);
      return block.column(index);
    }

    @Override
    public ColumnStatistics knownStatistics(int column) {
      return null;
    }

    @Override
    public ColumnStatistics gatherStatistics(int column) {
      Vector values = block.column(column);
      List<Object> known =
          IntStream.range(0, values.size()).mapToObj(values::get).filter(Objects::nonNull).toList();
      return new ColumnStatistics(
          known.stream().min(ValueOrder::compare).orElse(null),
          known.stream().max(ValueOrder::compare).orElse(null),
          values.size() - known.size(),
          values.size());
    }
  }
}
