package io.winnow.sql.internal.bind;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.Spelling;
import io.winnow.core.internal.type.DataType;
import io.winnow.sql.internal.parse.StatementException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlPivot;
import org.apache.calcite.sql.SqlUnpivot;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;

/** Binds the tables of a FROM clause. */
final class FromBinder {
  private FromBinder() {}

  static NamedRows bind(SqlNode from, Scope outer) {
    return bind(from, outer, outer);
  }

  /**
   * @param outer the scope around the query
   * @param lateral that, with the tables to the left inside it
   */
  static NamedRows bind(SqlNode table, Scope outer, Scope lateral) {
    if (table instanceof SqlIdentifier name) {
      return named(name, outer);
    } else if (table instanceof SqlJoin join) {
      return JoinBinder.bind(join, outer, lateral);
    }
    SqlCall call = (SqlCall) table;
    return switch (call.getKind()) {
      case AS -> aliased(call, outer, lateral);
      case LATERAL -> bind(call.operand(0), lateral, lateral);
      case COLLECTION_TABLE -> TableFunctionBinder.bind(call, null, lateral);
      case TABLESAMPLE -> sampled(bind(call.operand(0), outer, lateral), call, outer);
      case PIVOT ->
          PivotBinder.pivot((SqlPivot) call, bind(call.operand(0), outer, lateral), outer);
      case UNPIVOT ->
          PivotBinder.unpivot((SqlUnpivot) call, bind(call.operand(0), outer, lateral), outer);
      default -> {
        BoundQuery query = QueryBinder.bind(call, outer);
        yield NamedRows.of(query.rel(), query.names());
      }
    };
  }

  private static NamedRows named(SqlIdentifier name, Scope scope) {
    StatementCatalog catalog = scope.compilation().catalog();
    for (boolean isExact : Name.passes(scope.dialect())) {
      NamedRows found = WithQueries.find(name, isExact, scope);
      found = found != null ? found : catalog.table(name, isExact, scope);
      if (found != null) {
        return found;
      }
    }
    List<String> known = WithQueries.names(scope);
    known.addAll(catalog.tableNames());
    String last = Util.last(name.names);
    String hint =
        !known.contains(last)
            ? Spelling.suggestion(last, known)
            : name.isSimple() ? " It is in a schema that is not on the search path." : "";
    throw new StatementException(
        SqlState.UNKNOWN_TABLE,
        name,
        "Object '" + ColumnResolver.text(name) + "' not found." + hint);
  }

  private static NamedRows aliased(SqlCall as, Scope outer, Scope lateral) {
    SqlIdentifier alias = as.operand(1);
    SqlNode table = as.operand(0);
    NamedRows source =
        table.getKind() == SqlKind.COLLECTION_TABLE
            ? TableFunctionBinder.bind((SqlCall) table, alias, lateral)
            : bind(table, outer, lateral);
    if (as.operandCount() > 2) {
      source =
          source.withColumnNames(
              BoundQuery.renamed(source.columnNames(), Util.skip(as.getOperandList(), 2), alias));
    }
    return source.named(alias.names, alias.getParserPosition());
  }

  private static NamedRows sampled(NamedRows source, SqlCall sample, Scope scope) {
    BigDecimal percentage = constant(sample.operand(1), scope);
    BigDecimal seed =
        SqlUtil.isNullLiteral(sample.operand(2), false) ? null : constant(sample.operand(2), scope);
    BigDecimal rate = percentage.movePointLeft(2);
    if (rate.signum() < 0 || rate.compareTo(BigDecimal.ONE) > 0) {
      throw new StatementException(
          SqlState.INVALID_ARGUMENT,
          sample.<SqlNode>operand(1),
          "TABLESAMPLE takes a percentage from 0 to 100.");
    }
    TermFactory terms = scope.terms();
    RexNode drawn =
        terms.call(
            terms.type(DataType.DOUBLE),
            SqlStdOperatorTable.RAND,
            seed == null ? List.of() : List.of(terms.integer(seed.intValue())));
    RexNode isTaken =
        terms.test(
            SqlStdOperatorTable.LESS_THAN, drawn, terms.number(rate, sample.getParserPosition()));
    return source.withRel(scope.algebra().filter(source.rel(), isTaken, Set.of()));
  }

  private static BigDecimal constant(SqlNode written, Scope scope) {
    RexNode value = ArithmeticBinder.number(scope.constant().bind(written), scope);
    if (scope.compilation().parameters().isStandIn(value)) {
      scope.coercions().to(value, scope.terms().type(DataType.DOUBLE), written);
      return BigDecimal.ZERO;
    } else if (value instanceof RexLiteral literal
        && literal.getValue() instanceof Number number
        && TermFactory.kindOf(value).isNumeric()) {
      return new BigDecimal(number.toString());
    }
    throw new StatementException(
        SqlState.INVALID_QUERY, written, "TABLESAMPLE takes plain numbers.");
  }
}
