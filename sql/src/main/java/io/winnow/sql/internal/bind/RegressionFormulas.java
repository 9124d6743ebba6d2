package io.winnow.sql.internal.bind;

import io.winnow.core.internal.type.DataType;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** States CORR and the REGR functions in terms of the aggregates that the engine has. */
final class RegressionFormulas {
  private final Aggregation pair;
  private final Function<Aggregation, RexNode> result;
  private final TermFactory terms;
  private final RexNode y;
  private final RexNode x;

  /**
   * @param pair an aggregate of y and x as DOUBLEs, whose clauses each part takes over
   */
  RegressionFormulas(Aggregation pair, Function<Aggregation, RexNode> result, TermFactory terms) {
    this.pair = pair;
    this.result = result;
    this.terms = terms;
    RexNode first = pair.arguments().get(0);
    RexNode second = pair.arguments().get(1);
    this.y = terms.when(terms.test(SqlStdOperatorTable.IS_NOT_NULL, second), first);
    this.x = terms.when(terms.test(SqlStdOperatorTable.IS_NOT_NULL, first), second);
  }

  RexNode formula(String name) {
    return switch (name) {
      case "REGR_AVGX" -> of(SqlStdOperatorTable.AVG, x);
      case "REGR_AVGY" -> of(SqlStdOperatorTable.AVG, y);
      case "REGR_SXX" -> total(of(SqlStdOperatorTable.VAR_POP, x));
      case "REGR_SYY" -> total(of(SqlStdOperatorTable.VAR_POP, y));
      case "REGR_SXY" -> total(result.apply(pair));
      case "REGR_SLOPE" -> covarianceOver(of(SqlStdOperatorTable.VAR_POP, x));
      case "REGR_INTERCEPT" ->
          terms.call(
              DataType.DOUBLE,
              SqlStdOperatorTable.MINUS,
              formula("REGR_AVGY"),
              times(formula("REGR_SLOPE"), formula("REGR_AVGX")));
      // A constant y is fitted perfectly.
      case "REGR_R2" ->
          terms.when(
              isNotZero(of(SqlStdOperatorTable.VAR_POP, x)),
              terms.coalesce(
                  terms.type(DataType.DOUBLE),
                  List.of(times(formula("CORR"), formula("CORR")), terms.integer(1))));
      default ->
          covarianceOver(
              times(of(SqlStdOperatorTable.STDDEV_POP, x), of(SqlStdOperatorTable.STDDEV_POP, y)));
    };
  }

  private RexNode of(SqlAggFunction function, RexNode value) {
    return result.apply(pair.of(function, value));
  }

  private RexNode total(RexNode mean) {
    return times(mean, of(SqlStdOperatorTable.COUNT, x));
  }

  private RexNode times(RexNode left, RexNode right) {
    return terms.call(DataType.DOUBLE, SqlStdOperatorTable.MULTIPLY, left, right);
  }

  private RexNode covarianceOver(RexNode divisor) {
    return terms.when(
        isNotZero(divisor),
        terms.call(DataType.DOUBLE, SqlStdOperatorTable.DIVIDE, result.apply(pair), divisor));
  }

  private RexNode isNotZero(RexNode value) {
    return terms.test(SqlStdOperatorTable.NOT_EQUALS, value, terms.integer(0));
  }
}
