package io.winnow.sql.internal.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** An expression to sort by. NULL sorts above every value unless the key says otherwise. */
record SortValue(RexNode value, boolean isDescending, boolean nullsFirst) {
  /** The key without its DESC and NULLS. */
  static SqlNode bare(SqlNode key) {
    SqlKind kind = key.getKind();
    return kind == SqlKind.DESCENDING || kind == SqlKind.NULLS_FIRST || kind == SqlKind.NULLS_LAST
        ? bare(((SqlCall) key).operand(0))
        : key;
  }

  static List<SortValue> of(List<SqlNode> keys, Function<SqlNode, RexNode> binder) {
    List<SortValue> values = new ArrayList<>();
    for (SqlNode key : keys) {
      boolean placesNulls =
          key.getKind() == SqlKind.NULLS_FIRST || key.getKind() == SqlKind.NULLS_LAST;
      SqlNode directed = placesNulls ? ((SqlCall) key).operand(0) : key;
      boolean isDescending = directed.getKind() == SqlKind.DESCENDING;
      values.add(
          new SortValue(
              binder.apply(bare(key)),
              isDescending,
              placesNulls ? key.getKind() == SqlKind.NULLS_FIRST : isDescending));
    }
    return values;
  }

  AlgebraFactory.SortKey at(int column) {
    return new AlgebraFactory.SortKey(column, isDescending, nullsFirst);
  }

  RexFieldCollation inWindow() {
    SqlKind nulls = nullsFirst ? SqlKind.NULLS_FIRST : SqlKind.NULLS_LAST;
    return new RexFieldCollation(
        value, isDescending ? Set.of(SqlKind.DESCENDING, nulls) : Set.of(nulls));
  }
}
