package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.rowstore.StoredRows;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.ArrayList;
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
record BuildSide(MaterializedRows rows, List<JoinHashTable> tables, byte[] matched) {
  private static final int TABLE_BYTES_PER_ROW = 32;

  /** About what so many stored rows would take here. */
  static long bytesFor(Plan.Join node, RowStore store, long rowCount, long encodedBytes) {
    return store.decodedBytes(rowCount, encodedBytes)
        + rowCount * TABLE_BYTES_PER_ROW * node.alternatives().size();
  }

  static BuildSide load(
      Plan.Join node,
      RowStore store,
      List<RowStore.Piece> pieces,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    MaterializedRows rows = decode(store, pieces, context, meter, memory);
    List<JoinHashTable> tables = new ArrayList<>();
    for (List<Plan.JoinKey> keys : node.alternatives()) {
      List<Vector> values = keys.stream().map(key -> keyValues(node, rows, key)).toList();
      if (!(values.size() == 1
          && values.get(0) instanceof LongVector only
          && only.validity() == null)) {
        memory.reserve((long) Long.BYTES * rows.rowCount());
      }
      tables.add(
          new JoinHashTable(
              new KeyColumns(keys, values, rows.rowCount(), ArrayPool.NONE),
              context,
              meter,
              memory));
    }
    int tracked = node.kind().tracksBuildRows() ? rows.rowCount() : 0;
    return new BuildSide(rows, tables, memory.ensure(new byte[0], tracked));
  }

  private static MaterializedRows decode(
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
    return node.alternatives().stream()
        .flatMap(List::stream)
        .map(Plan.JoinKey::build)
        .filter(key -> !(key instanceof Expr.ColumnRef))
        .distinct()
        .toList();
  }
}
