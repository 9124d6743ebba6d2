package io.winnow.sql.internal.validate;

import static io.winnow.sql.internal.validate.Nodes.call;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.AVG;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.COALESCE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.COUNT;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.COVAR_POP;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.DIVIDE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NOT_NULL;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.MINUS;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.MODE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.MULTIPLY;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.NOT_EQUALS;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.NULLIF;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.POWER;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.STDDEV_POP;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.VAR_POP;

import io.winnow.adapter.internal.function.Quantile;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;

/** Restates aggregates in terms of those that the engine has, before validation. */
final class AggregateRewrites {
  private static final Set<String> ON_DOUBLES =
      Set.of(
          "STDDEV",
          "STDDEV_POP",
          "STDDEV_SAMP",
          "VARIANCE",
          "VAR_POP",
          "VAR_SAMP",
          "COVAR_POP",
          "COVAR_SAMP");

  /** Each is a formula over other aggregates of the rows where both operands have a value. */
  private static final Set<String> OF_PAIRS =
      Set.of("CORR", "REGR_SLOPE", "REGR_INTERCEPT", "REGR_R2", "REGR_SXX", "REGR_SYY");

  private AggregateRewrites() {}

  static SqlNode apply(SqlBasicCall call) {
    String name = Nodes.name(call);
    int count = call.operandCount();
    if (name.equals("MEDIAN") && count == 1) {
      return Quantile.CONTINUOUS.createCall(
          call.getFunctionQuantifier(),
          call.getParserPosition(),
          call.operand(0),
          Nodes.number("0.5"));
    }
    if ((name.equals("COUNT_IF") || name.equals("COUNTIF")) && count == 1) {
      return call(COUNT, Nodes.when(call.operand(0), Nodes.number("1")));
    }
    if (OF_PAIRS.contains(name) && count == 2) {
      return ofPairs(name, call.operand(0), call.operand(1));
    }
    if (call.getKind() == SqlKind.WITHIN_GROUP) {
      return ofOrderedSet(call);
    }
    if (call.getKind() == SqlKind.FILTER && OF_PAIRS.contains(Nodes.name(call.operand(0)))) {
      return withoutFilter(call) instanceof SqlBasicCall bare && bare.getKind() != SqlKind.FILTER
          ? apply(bare)
          : call;
    }
    if (call.getKind() == SqlKind.OVER && call.operand(0).getKind() == SqlKind.FILTER) {
      call.setOperand(0, withoutFilter(call.operand(0)));
    } else if (ON_DOUBLES.contains(name)) {
      IntStream.range(0, count)
          .forEach(i -> call.setOperand(i, Nodes.cast(call.operand(i), SqlTypeName.DOUBLE)));
    } else if ((name.equals("STRING_AGG") || name.equals("LISTAGG")) && count > 0) {
      call.setOperand(0, Nodes.cast(call.operand(0), SqlTypeName.VARCHAR));
    }
    return call;
  }

  /** The sorted value becomes an operand, since Calcite's percentiles take only numbers. */
  private static SqlNode ofOrderedSet(SqlCall withinGroup) {
    SqlNodeList keys = withinGroup.operand(1);
    if (!(withinGroup.operand(0) instanceof SqlCall function) || keys.size() != 1) {
      return withinGroup;
    }
    String name = Nodes.name(function);
    SqlNode value = Nodes.withoutDirection(keys.get(0));
    if (name.equals("MODE") && function.operandCount() == 0) {
      return call(MODE, value);
    }
    if ((name.equals("PERCENTILE_CONT") || name.equals("PERCENTILE_DISC"))
        && function.operandCount() == 1) {
      Quantile quantile = name.equals("PERCENTILE_CONT") ? Quantile.CONTINUOUS : Quantile.DISCRETE;
      withinGroup.setOperand(0, call(quantile, Nodes.copy(value), function.operand(0)));
    }
    return withinGroup;
  }

  private static SqlNode ofPairs(String name, SqlNode y, SqlNode x) {
    return switch (name) {
      case "REGR_SXX" -> call(MULTIPLY, paired(VAR_POP, x, y), paired(COUNT, x, y));
      case "REGR_SYY" -> ofPairs("REGR_SXX", x, y);
      case "REGR_SLOPE" -> covarianceOver(y, x, paired(VAR_POP, x, y));
      case "REGR_INTERCEPT" ->
          call(
              MINUS,
              paired(AVG, y, x),
              call(MULTIPLY, ofPairs("REGR_SLOPE", y, x), paired(AVG, x, y)));
      // A constant y is fitted perfectly.
      case "REGR_R2" ->
          Nodes.when(
              call(NOT_EQUALS, paired(VAR_POP, x, y), Nodes.number("0")),
              call(
                  COALESCE,
                  call(POWER, ofPairs("CORR", y, x), Nodes.number("2")),
                  Nodes.number("1")));
      default ->
          covarianceOver(y, x, call(MULTIPLY, paired(STDDEV_POP, x, y), paired(STDDEV_POP, y, x)));
    };
  }

  private static SqlNode covarianceOver(SqlNode y, SqlNode x, SqlNode divisor) {
    return call(
        DIVIDE,
        call(COVAR_POP, Nodes.copy(y), Nodes.copy(x)),
        call(NULLIF, divisor, Nodes.number("0")));
  }

  private static SqlNode paired(SqlOperator aggregate, SqlNode value, SqlNode other) {
    return call(
        aggregate,
        Nodes.when(
            call(IS_NOT_NULL, Nodes.copy(other)),
            Nodes.cast(Nodes.copy(value), SqlTypeName.DOUBLE)));
  }

  /** An aggregate passes over NULLs, so a filter can be a CASE around its argument. */
  private static SqlNode withoutFilter(SqlCall filtered) {
    SqlCall aggregate = filtered.operand(0);
    if (aggregate.operandCount() == 0
        || Nodes.name(aggregate).equals("ARRAY_AGG")
        || aggregate.getKind() == SqlKind.WITHIN_GROUP) {
      return filtered;
    }
    // ARG_MAX and its kin pass over a NULL key, not a NULL value.
    int decisive =
        Nodes.name(aggregate).matches("ARG_M..|M.._BY") ? aggregate.operandCount() - 1 : 0;
    boolean countsRows = aggregate.operand(0) instanceof SqlIdentifier column && column.isStar();
    SqlNode value =
        countsRows
            ? SqlLiteral.createBoolean(true, aggregate.getParserPosition())
            : aggregate.operand(decisive);
    aggregate.setOperand(decisive, Nodes.when(filtered.operand(1), value));
    return aggregate;
  }
}
