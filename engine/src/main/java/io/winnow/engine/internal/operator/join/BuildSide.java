package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.rowstore.StoredRows;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Build rows in memory, ready to be probed by many threads. Computed keys are further columns of
 * the rows.
 *
 * @param tables one for each alternative
 * @param matched set for each row that has found a partner, if the join's kind needs to know
 */
record BuildSide(MaterializedRows rows, List<JoinIndex> tables, byte[] matched) {
  private static final int TABLE_BYTES_PER_ROW = 32;

  /** About what so many stored rows would take here. */
  static long bytesFor(Plan.Join node, RowStore store, long rowCount, long encodedBytes) {
    int perRow =
        TABLE_BYTES_PER_ROW * node.alternatives().size()
            + (node.bounds().isEmpty() ? 0 : RangeIndex.BYTES_PER_ROW);
    return store.decodedBytes(rowCount, encodedBytes) + rowCount * perRow;
  }

  static BuildSide index(
      Plan.Join node,
      MaterializedRows rows,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    List<JoinIndex> tables = new ArrayList<>();
    for (List<Plan.JoinKey> keys : node.alternatives()) {
      List<Vector> values =
          JoinDemands.withBounds(node, keys).stream()
              .map(key -> keyValues(node, rows, key))
              .toList();
      if (!(values.size() == 1
          && values.get(0) instanceof LongVector only
          && only.validity() == null)) {
        memory.reserve((long) Long.BYTES * rows.rowCount());
      }
      KeyColumns columns = new KeyColumns(keys, values, rows.rowCount(), ArrayPool.NONE);
      tables.add(
          node.bounds().isEmpty()
              ? new JoinHashTable(columns, context, meter, memory)
              : new RangeIndex(columns, context.cancellation(), memory));
    }
    int tracked = node.kind().tracksBuildRows() ? rows.rowCount() : 0;
    return new BuildSide(rows, tables, memory.ensure(new byte[0], tracked));
  }

  static MaterializedRows decode(
      RowStore store,
      List<RowStore.Piece> pieces,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    StoredRows stored = store.read(pieces);
    pieces.forEach(store::discard);
    memory.reserve(
        store.decodedBytes(
            stored.rowCount(), pieces.stream().mapToLong(RowStore.Piece::encodedBytes).sum()));
    @Nullable Vector[] columns = new Vector[stored.width()];
    if (stored.rowCount() <= Block.MAX_ROWS) {
      return new MaterializedRows(stored.rowCount(), stored.decodeAll(ArrayPool.NONE));
    }
    int[] kept = IntStream.range(0, columns.length).filter(stored::keeps).toArray();
    context.forEach(
        kept.length, meter, i -> columns[kept[i]] = stored.decode(kept[i], ArrayPool.NONE));
    return new MaterializedRows(stored.rowCount(), columns);
  }

  /** The rows, with a column after the build side's own that says which found a partner. */
  MaterializedRows withMarks(Plan.Join node, MemoryReservation memory) {
    long[] marks = memory.newLongs(rows.rowCount());
    Arrays.setAll(marks, row -> matched[row]);
    int width = node.build().fields().size();
    @Nullable Vector[] columns = Arrays.copyOf(rows.columns(), width + 1);
    columns[width] = new LongVector(DataType.BOOLEAN, marks.length, marks, null);
    return new MaterializedRows(marks.length, columns);
  }

  static Vector keyValues(Plan.Join node, MaterializedRows rows, Plan.JoinKey key) {
    return rows.column(keyColumn(node, key).index());
  }

  /** Where a key's values are among the stored rows' columns. */
  static Expr.ColumnRef keyColumn(Plan.Join node, Plan.JoinKey key) {
    return key.build() instanceof Expr.ColumnRef column
        ? column
        : new Expr.ColumnRef(
            node.build().fields().size() + computedKeys(node).indexOf(key.build()),
            key.build().type());
  }

  static List<Expr> computedKeys(Plan.Join node) {
    return JoinDemands.allKeys(node).stream()
        .map(Plan.JoinKey::build)
        .filter(key -> !(key instanceof Expr.ColumnRef))
        .distinct()
        .toList();
  }
}
