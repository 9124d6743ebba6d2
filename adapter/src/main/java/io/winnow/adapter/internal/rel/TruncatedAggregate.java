package io.winnow.adapter.internal.rel;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.AggregateCall;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * A host's average or variance of exact numbers, which has its argument's type and so drops digits.
 * It follows Calcite's formula, but with totals that cannot overflow.
 *
 * @param add adds an aggregate to the grouping, and gives its column
 */
record TruncatedAggregate(
    Expr value, boolean distinct, @Nullable Expr filter, Function<AggregateCall, Expr> add) {
  private static final int WIDEST_DIGITS = 76;

  static boolean covers(org.apache.calcite.rel.core.AggregateCall call) {
    return SqlKind.AVG_AGG_FUNCTIONS.contains(call.getAggregation().getKind())
        && SqlTypeUtil.isExactNumeric(call.getType());
  }

  Expr result(SqlKind kind, DataType type, RoundingMode decimalRounding) {
    DataType wide = DataType.decimal(WIDEST_DIGITS, value.type().scale());
    List<Expr> totals = new ArrayList<>();
    totals.add(
        Exprs.cast(
            total(AggregateCall.COUNT, value, DataType.BIGINT),
            DataType.decimal(WIDEST_DIGITS, 0)));
    totals.add(total(AggregateCall.SUM, value, wide));
    if (kind != SqlKind.AVG) {
      totals.add(
          total(AggregateCall.SUM, new Expr.Call(Op.MULTIPLY, List.of(value, value), wide), wide));
    }
    RoundingMode rounding = type.kind().isInteger() ? RoundingMode.DOWN : decimalRounding;
    JavaFunction finish =
        new JavaFunction(
            kind.name(),
            parts -> {
              BigDecimal count = (BigDecimal) parts.get(0);
              BigDecimal sum = (BigDecimal) parts.get(1);
              return kind == SqlKind.AVG
                  ? sum.divide(count, type.scale(), rounding)
                  : spread(kind, count, sum, (BigDecimal) parts.get(2));
            });
    return Exprs.cast(
        new Expr.Foreign(finish, totals, DataType.decimal(WIDEST_DIGITS, type.scale())), type);
  }

  private Expr total(String aggregator, Expr argument, DataType type) {
    return add.apply(new AggregateCall(aggregator, List.of(argument), distinct, filter, type));
  }

  /** A variance or standard deviation of integers. */
  private static @Nullable BigDecimal spread(
      SqlKind kind, BigDecimal count, BigDecimal sum, BigDecimal squares) {
    boolean ofSample = kind == SqlKind.VAR_SAMP || kind == SqlKind.STDDEV_SAMP;
    BigDecimal divisor = ofSample ? count.subtract(BigDecimal.ONE) : count;
    if (divisor.signum() == 0) {
      return null;
    }
    BigInteger variance =
        squares
            .subtract(sum.pow(2).divide(count, 0, RoundingMode.DOWN))
            .divide(divisor, 0, RoundingMode.DOWN)
            .toBigInteger();
    return new BigDecimal(
        kind == SqlKind.STDDEV_POP || kind == SqlKind.STDDEV_SAMP ? variance.sqrt() : variance);
  }
}
