package io.winnow.sql.internal.bind;

import com.google.common.collect.ImmutableList;
import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Binds the queries that stand in expressions. */
final class SubQueryBinder {
  private SubQueryBinder() {}

  static RexNode scalar(SqlNode written, Scope scope) {
    BoundQuery query = QueryBinder.bind(written, scope);
    if (query.width() != 1) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          written,
          "A sub-query used as a value must have one column, but this one has "
              + query.width()
              + ".");
    }
    return RexSubQuery.scalar(query.rel());
  }

  /** An operand of a comparison, where a query of several columns gives a row. */
  static RexNode valueOrRow(SqlNode written, Scope scope) {
    if (!written.isA(SqlKind.QUERY) || !hasSeveralColumns(written)) {
      return scope.bind(written);
    }
    return ExpressionBinder.once((SqlCall) written, scope, () -> row(written, scope));
  }

  private static RexNode row(SqlNode written, Scope scope) {
    RelNode rows = QueryBinder.bind(written, scope).rel();
    return RexSubQuery.scalar(
        scope
            .algebra()
            .project(
                rows,
                List.of(
                    scope.terms().row(AlgebraFactory.columns(rows, AlgebraFactory.width(rows))))));
  }

  private static boolean hasSeveralColumns(SqlNode query) {
    return ResultLabels.firstItems(query).size() > 1;
  }

  static RexNode exists(SqlCall call, Scope scope) {
    return RexSubQuery.exists(QueryBinder.bind(call.operand(0), scope).rel());
  }

  static RexNode collection(SqlCall call, Scope scope) {
    RelNode rows = QueryBinder.bind(call.operand(0), scope).rel();
    return call.getKind() == SqlKind.ARRAY_QUERY_CONSTRUCTOR
        ? RexSubQuery.array(rows)
        : RexSubQuery.multiset(rows);
  }

  /** Whether the value compares so with any row of the query that is the call's second operand. */
  static RexNode any(SqlKind comparison, RexNode value, SqlCall call, Scope scope) {
    BoundQuery query = QueryBinder.bind(call.operand(1), scope);
    boolean isRow =
        value.getType().isStruct()
            && (query.width() > 1 || (value.getKind() == SqlKind.ROW && !query.type(0).isStruct()));
    List<RexNode> values = isRow ? ComparisonBinder.fields(value, scope) : List.of(value);
    ComparisonBinder.checkWidths(values.size(), query.width(), call);
    SqlOperator operator = RelOptUtil.op(comparison, SqlStdOperatorTable.EQUALS);
    List<RexNode> columns = AlgebraFactory.columns(query.rel(), query.width());
    ImmutableList.Builder<RexNode> lefts = ImmutableList.builder();
    List<RexNode> rights = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      List<RexNode> pair =
          ComparisonBinder.comparable(operator, values.get(i), columns.get(i), call, scope);
      lefts.add(pair.get(0));
      rights.add(pair.get(1));
    }
    RelNode rows =
        rights.equals(columns) ? query.rel() : scope.algebra().project(query.rel(), rights);
    return RexSubQuery.some(rows, lefts.build(), SqlStdOperatorTable.some(comparison));
  }
}
