package io.winnow.adapter.internal.rex;

import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.List;

/**
 * Knows which values of one query may be dates that nanoseconds cannot reach, such as 9999-12-31.
 */
public final class FarColumns {
  private record Scan(Table table, List<Expr.ColumnRef> columns) {}

  private final List<Scan> scans = new ArrayList<>();

  FarColumns() {}

  public void add(Table table, List<Expr.ColumnRef> columns) {
    scans.add(new Scan(table, columns));
  }

  /** Values that must share a type: with microseconds for nanoseconds if another of them is far. */
  public List<Expr> meet(List<Expr> values) {
    if (values.stream().noneMatch(value -> value.type().isNanoTimestamp())
        || values.stream()
            .noneMatch(value -> TypeCoercion.isMoment(value.type().kind()) && mayBeFar(value))) {
      return values;
    }
    return values.stream()
        .map(value -> value.type().isNanoTimestamp() ? TypeCoercion.exactMicros(value) : value)
        .toList();
  }

  private boolean mayBeFar(Expr value) {
    if (value instanceof Expr.Literal) {
      return TypeCoercion.isFarDate(value);
    } else if (!TypeCoercion.isMoment(value.type().kind()) || value.type().isNanoTimestamp()) {
      return false;
    } else if (value instanceof Expr.ColumnRef column) {
      return scans.stream()
          .anyMatch(
              scan ->
                  scan.columns.contains(column)
                      && scan.table.hasFarDates(scan.columns.indexOf(column)));
    }
    return value.operands().stream().anyMatch(this::mayBeFar);
  }
}
