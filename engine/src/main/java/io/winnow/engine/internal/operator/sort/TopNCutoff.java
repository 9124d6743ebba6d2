package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.kernel.CompiledLeaf;
import io.winnow.engine.internal.kernel.Kernels;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.OutputDemand;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value of a top-N's first key that N rows are known to reach, shared by its threads. Rows beyond
 * it need not even be filtered.
 */
final class TopNCutoff {
  private final Plan.SortKey key;
  private final Expr.ColumnRef tableColumn;
  private volatile @Nullable Bound bound;

  /**
   * @param beyond passes the table's rows that come after the value, NULLs aside
   */
  record Bound(Object value, CompiledLeaf beyond) {}

  private TopNCutoff(Plan.SortKey key, Expr.ColumnRef tableColumn) {
    this.key = key;
    this.tableColumn = tableColumn;
  }

  /**
   * Null unless the first key is a table's column, seen only through projections and through
   * filters that cannot fail; skipping rows would hide their errors.
   */
  static @Nullable TopNCutoff of(Plan.Sort node) {
    Plan.SortKey key = node.keys().get(0);
    int column = key.column();
    Plan input = node.input();
    while (!(input instanceof Plan.Scan)) {
      if (input instanceof Plan.Project project
          && project.columns().get(column) instanceof Expr.ColumnRef source) {
        column = source.index();
      } else if (!(input instanceof Plan.Filter filter)
          || !filter.marks().isEmpty()
          || !cannotFail(filter)) {
        return null;
      }
      input = input.inputs().get(0);
    }
    DataType type = input.fields().get(column).type();
    return type.kind().isNested() ? null : new TopNCutoff(key, new Expr.ColumnRef(column, type));
  }

  private static boolean cannotFail(Plan.Filter filter) {
    BitSet read = new BitSet();
    OutputDemand.collectColumns(filter.tree(), read);
    return !read.intersects(FallibleColumns.of(filter.input()))
        && !Evaluators.canFail(Conditions.toExpr(filter.tree()));
  }

  int tableColumn() {
    return tableColumn.index();
  }

  @Nullable Bound bound() {
    return bound;
  }

  synchronized void tighten(@Nullable Object value) {
    Bound current = bound;
    if (value != null && (current == null || precedes(value, current.value()))) {
      ValueSet.Range beyond =
          key.descending()
              ? new ValueSet.Range(null, false, value, false)
              : new ValueSet.Range(value, false, null, false);
      ValueSet values = new ValueSet(tableColumn.type(), List.of(beyond));
      bound = new Bound(value, Kernels.compile(new Expr.InSet(tableColumn, values)));
    }
  }

  /** Whether every row of a block is known to come after the value. */
  boolean isAllBeyond(ColumnStatistics block, @Nullable Object value) {
    Object best = key.descending() ? block.maximum() : block.minimum();
    return value != null
        && best != null
        && (block.nullCount() == 0 || !key.nullsFirst())
        && precedes(value, best);
  }

  @Nullable Object worstOf(ColumnStatistics block) {
    return key.descending() ? block.minimum() : block.maximum();
  }

  private boolean precedes(Object left, Object right) {
    int order = ValueOrder.compare(left, right);
    return key.descending() ? order > 0 : order < 0;
  }
}
