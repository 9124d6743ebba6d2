package io.winnow.sql.internal.bind;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** One aggregate of a query, over the rows of its FROM clause. */
record Aggregation(
    SqlAggFunction function,
    List<RexNode> arguments,
    boolean isDistinct,
    boolean ignoresNulls,
    @Nullable RexNode filter,
    List<SortValue> order) {
  private static final Set<SqlKind> NEVER_NULL =
      EnumSet.of(
          SqlKind.COUNT,
          SqlKind.REGR_COUNT,
          SqlKind.GROUPING,
          SqlKind.ROW_NUMBER,
          SqlKind.RANK,
          SqlKind.DENSE_RANK);

  Aggregation of(SqlAggFunction other, RexNode... otherArguments) {
    return new Aggregation(other, List.of(otherArguments), isDistinct, ignoresNulls, filter, order);
  }

  RelDataType type(TermFactory terms) {
    RelDataType type =
        function.inferReturnType(
            new Aggregate.AggCallBinding(
                terms.factory(),
                function,
                List.of(),
                RexUtil.types(arguments),
                true,
                filter != null));
    return NEVER_NULL.contains(function.getKind()) ? type : terms.nullable(type);
  }
}
