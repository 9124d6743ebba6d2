package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.function.aggregate.CollectingAccumulator;
import io.winnow.engine.internal.function.aggregate.SummaryAccumulator;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.rowstore.RowWriter;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Groups that have been written out, partitioned by the hash of their keys. One store has the keys,
 * positions and summaries; each call that collects values has another, of keys and values.
 */
final class GroupStore implements AutoCloseable {
  private final GroupLayout layout;
  private final int level;
  private final MemoryReservation memory;

  /** The summaries', and then those of the collecting calls. */
  private final List<RowStore> stores = new ArrayList<>();

  /**
   * @param level how many times its groups have been partitioned before
   */
  GroupStore(GroupLayout layout, int partitionCount, int level, MemoryReservation memory) {
    this.layout = layout;
    this.level = level;
    this.memory = memory;
    List<DataType> summaries = new ArrayList<>(layout.keyTypes());
    summaries.add(DataType.BIGINT);
    for (int call = 0; call < layout.calls().size(); call++) {
      if (layout.collects(call)) {
        stores.add(
            RowStore.open(
                Stream.concat(layout.keyTypes().stream(), layout.stateTypes().get(call).stream())
                    .toList(),
                partitionCount,
                memory));
      } else {
        summaries.addAll(layout.stateTypes().get(call));
      }
    }
    stores.add(0, RowStore.open(summaries, partitionCount, memory));
  }

  int level() {
    return level;
  }

  int partitionCount() {
    return summaries().partitionCount();
  }

  RowStore summaries() {
    return stores.get(0);
  }

  RowStore valuesOf(int call) {
    return stores.get(1 + layout.collecting().get(0, call).cardinality());
  }

  void seal() {
    stores.forEach(RowStore::seal);
  }

  void discard(int partition) {
    stores.forEach(store -> store.discard(partition));
  }

  /** Divides one partition into a new store's, which the caller closes. */
  GroupStore split(int partition, int partitionCount, QueryContext context) {
    GroupStore finer = new GroupStore(layout, partitionCount, level + 1, context.newReservation());
    Writer writer = finer.newWriter(GroupingSets.NONE);
    int keyCount = layout.keyTypes().size();
    for (int stream = 0; stream < stores.size(); stream++) {
      RowStore store = stores.get(stream);
      for (RowStore.Piece piece : store.pieces(partition, Block.MAX_ROWS)) {
        context.cancellation().check();
        writer.arrays.recycle();
        List<Vector> columns = store.read(List.of(piece)).decodeList(writer.arrays);
        writer.write(
            stream,
            columns.subList(0, keyCount),
            columns.subList(keyCount, columns.size()),
            piece.rowCount());
        store.discard(piece);
      }
    }
    finer.seal();
    return finer;
  }

  Writer newWriter(GroupingSets sets) {
    return new Writer(sets);
  }

  @Override
  public void close() {
    memory.close();
  }

  /** One thread's. */
  final class Writer {
    private final GroupingSets sets;
    private final List<RowWriter> writers = stores.stream().map(RowStore::newWriter).toList();
    private final ArrayPool arrays = new ArrayPool();
    private final ArrayPool scratch = new ArrayPool();

    private Writer(GroupingSets sets) {
      this.sets = sets;
    }

    void write(GroupTable table) {
      table.forEachBlock(
          arrays,
          (groups, count) ->
              writeSummaries(
                  table,
                  table.keys(groups, count),
                  table.positions().gather(groups, count, arrays),
                  groups));
      writeValues(table, table::keys);
    }

    /** Writes a table that has a group for each of the keys' rows. */
    void writeRows(GroupTable table, List<Vector> keys, Vector positions) {
      arrays.recycle();
      writeSummaries(table, keys, positions, Vectors.blockRows());
      writeValues(
          table, (rows, count) -> keys.stream().map(key -> key.gather(rows, count)).toList());
    }

    private void writeSummaries(
        GroupTable table, List<Vector> keys, Vector positions, int[] groups) {
      List<Vector> values = new ArrayList<>(List.of(positions));
      for (Accumulator accumulator : table.accumulators()) {
        if (accumulator instanceof SummaryAccumulator summary) {
          values.addAll(summary.states(groups, positions.size(), arrays));
        }
      }
      write(0, keys, values, positions.size());
    }

    private void writeValues(GroupTable table, BiFunction<int[], Integer, List<Vector>> keysOf) {
      int streams = 0;
      for (Accumulator accumulator : table.accumulators()) {
        if (accumulator instanceof CollectingAccumulator collecting) {
          int stream = ++streams;
          collecting.writeOut(
              (states, groups, count) -> write(stream, keysOf.apply(groups, count), states, count));
        }
      }
    }

    private void write(int stream, List<Vector> finestKeys, List<Vector> values, int count) {
      for (int set = 0; set < sets.count(); set++) {
        scratch.recycle();
        List<Vector> keys = sets.keysOf(set, finestKeys, count, scratch);
        Vector[] columns = Stream.concat(keys.stream(), values.stream()).toArray(Vector[]::new);
        writers
            .get(stream)
            .scatter(
                columns,
                count,
                KeyEncoding.partitions(keys, count, level, partitionCount(), scratch),
                0);
      }
    }
  }
}
