package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowCollector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A join's build rows, ready to be probed by many threads.
 *
 * @param tables one for each alternative
 * @param matched set for each row that has found a partner, if the join's kind needs to know
 */
record BuildSide(MaterializedRows rows, List<JoinHashTable> tables, byte[] matched) {
  /** Closes the input. The keys become further columns of the rows. */
  static BuildSide read(
      Plan.Join node,
      Flow input,
      BitSet kept,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    List<Field> fields = node.build().fields();
    List<Expr> computed = computedKeys(node);
    MaterializedRows rows =
        RowCollector.collect(input, fields, kept, computed, context, meter, memory);
    List<JoinHashTable> tables = new ArrayList<>();
    for (List<Plan.JoinKey> keys : node.alternatives()) {
      List<Vector> values = keys.stream().map(key -> keyValues(node, rows, key)).toList();
      if (!(values.size() == 1
          && values.get(0) instanceof LongVector only
          && only.validity() == null)) {
        memory.reserve(2L * Long.BYTES * rows.rowCount());
      }
      tables.add(
          new JoinHashTable(new KeyColumns(keys, values, rows.rowCount()), context, meter, memory));
    }
    int tracked = node.kind().tracksBuildRows() ? rows.rowCount() : 0;
    return new BuildSide(rows, tables, memory.ensure(new byte[0], tracked));
  }

  static Vector keyValues(Plan.Join node, MaterializedRows rows, Plan.JoinKey key) {
    return rows.column(
        key.build() instanceof Expr.ColumnRef column
            ? column.index()
            : node.build().fields().size() + computedKeys(node).indexOf(key.build()));
  }

  private static List<Expr> computedKeys(Plan.Join node) {
    return node.alternatives().stream()
        .flatMap(List::stream)
        .map(Plan.JoinKey::build)
        .filter(key -> !(key instanceof Expr.ColumnRef))
        .distinct()
        .toList();
  }
}
