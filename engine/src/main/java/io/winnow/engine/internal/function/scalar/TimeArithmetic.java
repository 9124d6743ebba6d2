package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.LongBinaryOperator;

/** Arithmetic on dates, times, timestamps and intervals. */
final class TimeArithmetic {
  private TimeArithmetic() {}

  static BlockFunction of(Expr.Call call) {
    Op op = call.op();
    DataType left = call.operands().get(0).type();
    DataType right = call.operands().get(1).type();
    DataType type = call.type();
    boolean leftIsInterval = left.kind() == Kind.DURATION || left.kind() == Kind.MONTHS;
    if (leftIsInterval && right.kind().isNumeric()) {
      return op == Op.MULTIPLY && right.kind().isInteger()
          ? new ExactArithmetic(op, type)
          : arguments -> arguments.mapToValues(type, row -> scale(op, arguments, row, type));
    }
    if (left.kind() == right.kind() && (leftIsInterval || type.kind().isNumeric())) {
      return new ExactArithmetic(op, type);
    }
    boolean addsTicks =
        right.kind() == Kind.DURATION
            && left.equals(type)
            && type.kind() != Kind.TIME
            && type.kind() != Kind.DATE
            && right.scale() <= type.scale();
    if (addsTicks || (left.kind() == Kind.DATE && left.equals(type) && right.kind().isInteger())) {
      return new ExactArithmetic(op, type);
    }
    LongBinaryOperator plusOrMinus = op == Op.ADD ? Math::addExact : Math::subtractExact;
    LongBinaryOperator operator;
    if (right.kind() == Kind.MONTHS) {
      operator = plusMonths(left, op == Op.ADD ? 1 : -1, type);
    } else if (right.kind().isInteger()) {
      operator = (day, days) -> convert(plusOrMinus.applyAsLong(day, days), left, type);
    } else {
      operator = onTicks(plusOrMinus, left, right, type);
    }
    return arguments -> apply(op, operator, arguments, type);
  }

  private static Vector apply(
      Op op, LongBinaryOperator operator, Arguments arguments, DataType type) {
    long[] left = arguments.longs(0);
    long[] right = arguments.longs(1);
    int leftMask = arguments.mask(0);
    int rightMask = arguments.mask(1);
    return arguments.mapToLongs(
        type,
        row -> {
          try {
            return operator.applyAsLong(left[row & leftMask], right[row & rightMask]);
          } catch (ArithmeticException e) {
            throw ValueErrors.outOfRange(op, arguments, row, type);
          }
        });
  }

  private static LongBinaryOperator plusMonths(DataType from, int sign, DataType to) {
    long perDay = from.kind() == Kind.DATE ? 1 : EpochDays.ticksPerDay(from.scale());
    return (value, months) -> {
      long day = Math.floorDiv(value, perDay);
      long daysLater = EpochDays.plusMonths(day, sign * months) - day;
      return convert(Math.addExact(value, Math.multiplyExact(daysLater, perDay)), from, to);
    };
  }

  private static LongBinaryOperator onTicks(
      LongBinaryOperator operator, DataType left, DataType right, DataType to) {
    // Digits that the result drops are dropped first: at their scale a late date may not fit.
    int scale = Math.max(left.scale(), Math.min(right.scale(), Math.max(to.scale(), 3)));
    DataType common = DataType.ticks(Kind.DURATION, scale);
    return (a, b) ->
        convert(
            operator.applyAsLong(convert(a, left, common), convert(b, right, common)), common, to);
  }

  /** Changes the unit of a count of days or ticks; a TIME goes round the clock. */
  private static long convert(long value, DataType from, DataType to) {
    boolean fromDate = from.kind() == Kind.DATE;
    if (to.kind() == Kind.DATE) {
      return Math.toIntExact(
          fromDate ? value : Math.floorDiv(value, EpochDays.ticksPerDay(from.scale())));
    }
    long ticks =
        fromDate
            ? Math.multiplyExact(value, EpochDays.ticksPerDay(to.scale()))
            : Ticks.rescale(value, from.scale(), to.scale());
    return to.kind() == Kind.TIME ? Math.floorMod(ticks, EpochDays.ticksPerDay(to.scale())) : ticks;
  }

  /** An interval times, or divided by, a number. */
  private static Object scale(Op op, Arguments arguments, int row, DataType type) {
    Object number = arguments.get(1, row);
    if (number instanceof Double floating && !Double.isFinite(floating)) {
      throw ValueErrors.outOfRange(op, arguments, row, type);
    }
    BigDecimal factor = Decimals.exact(number);
    if (op == Op.DIVIDE && factor.signum() == 0) {
      throw ValueErrors.divisionByZero(op, arguments, row);
    }
    BigDecimal interval =
        BigDecimal.valueOf((Long) arguments.get(0, row), arguments.type(0).scale());
    Object result =
        Decimals.fitOrNull(
            op == Op.DIVIDE
                ? interval.divide(factor, type.scale(), RoundingMode.HALF_UP)
                : interval.multiply(factor),
            type);
    if (result == null) {
      throw ValueErrors.outOfRange(op, arguments, row, type);
    }
    return result;
  }
}
