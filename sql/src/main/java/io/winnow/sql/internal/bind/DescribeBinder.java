package io.winnow.sql.internal.bind;

import io.winnow.core.internal.type.DataType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlCall;

/** Binds DESCRIBE, whose rows are the columns of a table or of a query. */
final class DescribeBinder {
  private static final List<String> NAMES = List.of("column_name", "column_type", "nullable");

  private DescribeBinder() {}

  static BoundQuery bind(SqlCall describe, Scope scope) {
    // The files may have other columns at the next execution.
    scope.compilation().catalog().snapshot();
    NamedRows source = FromBinder.bind(describe.operand(0), scope);
    TermFactory terms = scope.terms();
    List<List<RexLiteral>> rows = new ArrayList<>();
    for (NamedRows.Attribute column : source.columns().all()) {
      RelDataType type = AlgebraFactory.column(source.rel(), column.fields().get(0)).getType();
      rows.add(
          List.of(
              terms.text(column.name()),
              terms.text(TermFactory.describe(type)),
              terms.text(type.isNullable() ? "YES" : "NO")));
    }
    RelDataType rowType =
        scope
            .algebra()
            .rowType(Collections.nCopies(NAMES.size(), terms.type(DataType.TEXT)), NAMES);
    return new BoundQuery(scope.algebra().values(rowType, rows), NAMES);
  }
}
