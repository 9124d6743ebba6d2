package io.winnow.engine.internal.operator.window;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.operator.sort.ExternalSort;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.rowstore.RowWriter;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.StoredBlock;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A window's rows in order, in pages that any thread can read in any order, with the places at
 * which partitions and groups of peers start. So no partition need fit in memory, nor be one
 * thread's.
 */
final class WindowRows {
  final PageLayout layout;
  final RowFlags partitionStarts;
  final RowFlags peerStarts;

  /** For the columns whose NULLs a function ignores. */
  private final Map<Integer, RowFlags> values = new HashMap<>();

  private final Plan.Window node;
  private final RowStore pages;
  private final BitSet kept;

  /** For each range, the keys of its first and its last row; null if it has none. */
  private final Vector[] @Nullable [] edges;

  WindowRows(
      Plan.Window node,
      ExternalSort sort,
      BitSet kept,
      BitSet ignoringNulls,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    this.node = node;
    this.kept = kept;
    layout = new PageLayout(sort);
    partitionStarts = new RowFlags(layout, memory);
    peerStarts = new RowFlags(layout, memory);
    ignoringNulls.stream().forEach(column -> values.put(column, new RowFlags(layout, memory)));
    pages =
        RowStore.open(
            node.input().fields().stream().map(Field::type).toList(),
            kept,
            layout.pageCount(),
            memory);
    edges = new Vector[sort.rangeCount()][];
    context.forEach(sort.rangeCount(), meter, range -> writeRange(sort, range, context));
    pages.seal();
    joinRanges();
    Stream.concat(Stream.of(partitionStarts, peerStarts), values.values().stream())
        .forEach(RowFlags::seal);
  }

  RowFlags nonNull(int column) {
    return requireNonNull(values.get(column));
  }

  StoredBlock read(int page) {
    return new StoredBlock(page, pages.read(page));
  }

  private void writeRange(ExternalSort sort, int number, QueryContext context) {
    if (sort.rowCount(number) == 0) {
      return;
    }
    try (MemoryReservation memory = context.newReservation()) {
      ExternalSort.Range range = sort.load(number, Long.MAX_VALUE, memory);
      sort.discard(number);
      int[] order = range.order().rows();
      int[] ends = {order[0], order[order.length - 1]};
      edges[number] =
          node.keys().stream()
              .map(
                  key ->
                      VectorOperations.compact(range.rows().column(key.column()).gather(ends, 2)))
              .toArray(Vector[]::new);
      range.order().tiedKeys()[0] = -1;
      RowWriter writer = pages.newWriter();
      ArrayPool arrays = new ArrayPool();
      Batch batch = new Batch();
      for (int from = 0, page = layout.firstPageOf(number);
          from < order.length;
          from += Block.MAX_ROWS, page++) {
        int count = layout.size(page);
        arrays.recycle();
        @Nullable Vector[] columns =
            range
                .rows()
                .show(batch, order, from, from + count, List.of())
                .gather(kept, node.input().fields().size(), arrays);
        writer.write(columns, count, page, 0);
        partitionStarts.setPage(
            page, whereFewerTie(range.order().tiedKeys(), from, count, node.partitionKeyCount()));
        peerStarts.setPage(
            page, whereFewerTie(range.order().tiedKeys(), from, count, node.keys().size()));
        for (Map.Entry<Integer, RowFlags> entry : values.entrySet()) {
          long[] validity = requireNonNull(columns[entry.getKey()]).validity();
          entry.getValue().setPage(page, validity == null ? Bits.allSet(count) : validity);
        }
      }
      writer.close();
    }
  }

  private static long[] whereFewerTie(int[] tiedKeys, int from, int count, int keyCount) {
    long[] flags = new long[Bits.wordsFor(count)];
    for (int row = 0; row < count; row++) {
      flags[row >>> 6] |= (long) ((tiedKeys[from + row] - keyCount) >>> 31) << row;
    }
    return flags;
  }

  /** Each range was flagged as if it started a partition. */
  private void joinRanges() {
    Vector[] previous = null;
    for (int range = 0; range < edges.length; range++) {
      Vector[] keys = edges[range];
      if (keys != null && previous != null) {
        int tied = 0;
        while (tied < keys.length
            && ValueComparator.compare(previous[tied], 1, keys[tied], 0) == 0) {
          tied++;
        }
        if (tied >= node.partitionKeyCount()) {
          partitionStarts.clearFirst(layout.firstPageOf(range));
        }
        if (tied == keys.length) {
          peerStarts.clearFirst(layout.firstPageOf(range));
        }
      }
      previous = keys == null ? previous : keys;
    }
  }
}
