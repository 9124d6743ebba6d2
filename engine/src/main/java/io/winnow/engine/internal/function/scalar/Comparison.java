package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Int128;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Signs;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Op;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One of the six comparisons, exact across types. It cannot fail, so it may run over NULLs. */
final class Comparison implements BlockFunction {
  /** The answers for "less", "equal" and "greater", in bits 0, 1 and 2. */
  private final int answers;

  Comparison(Op op) {
    answers =
        switch (op) {
          case LESS -> 0b001;
          case EQUAL -> 0b010;
          case LESS_OR_EQUAL -> 0b011;
          case GREATER -> 0b100;
          case NOT_EQUAL -> 0b101;
          case GREATER_OR_EQUAL -> 0b110;
          default -> throw new IllegalArgumentException(op + " is not a comparison.");
        };
  }

  @Override
  public LongVector apply(Arguments arguments) {
    Vector left = arguments.vector(0);
    Vector right = arguments.vector(1);
    int leftMask = arguments.mask(0);
    int rightMask = arguments.mask(1);
    int count = arguments.count();
    long[] results = arguments.newLongs();
    if (left instanceof LongVector a
        && right instanceof LongVector b
        && unitsPer(a.type(), b.type()) == 1) {
      for (int row = 0; row < count; row++) {
        results[row] = answer(a.values()[row & leftMask], b.values()[row & rightMask]);
      }
    } else if (left instanceof DoubleVector a && right instanceof DoubleVector b) {
      for (int row = 0; row < count; row++) {
        results[row] = answerOfDoubles(a.values()[row & leftMask], b.values()[row & rightMask]);
      }
    } else if (left instanceof BytesVector a && right instanceof BytesVector b) {
      for (int row = 0; row < count; row++) {
        results[row] = answer(a, row & leftMask, b, row & rightMask);
      }
    } else {
      Order order = order(left, right);
      for (int row = 0; row < count; row++) {
        results[row] = answer(order.compare(row & leftMask, row & rightMask));
      }
    }
    return arguments.result(DataType.BOOLEAN, results);
  }

  /** With no branch, since rows fall on either side at random. */
  private int answer(long left, long right) {
    long difference = left - right;
    long sign = Signs.whereLess(left, right);
    return answers >> (int) ((sign | (difference | -difference) >>> 63) + 1) & 1;
  }

  /** A difference has the right sign unless it is NaN. Adding 0 turns -0.0 into 0.0. */
  private int answerOfDoubles(double left, double right) {
    double difference = left - right + 0.0;
    return Double.isNaN(difference)
        ? answer(ValueOrder.sortKey(left), ValueOrder.sortKey(right))
        : answer(Long.signum(Double.doubleToRawLongBits(difference)));
  }

  /** Lengths that differ settle an equality, and first bytes that differ any comparison. */
  private int answer(BytesVector left, int leftRow, BytesVector right, int rightRow) {
    int leftStart = left.starts()[leftRow];
    int rightStart = right.starts()[rightRow];
    int leftLength = left.ends()[leftRow] - leftStart;
    int rightLength = right.ends()[rightRow] - rightStart;
    if (leftLength != rightLength && (answers & 1) == answers >> 2) {
      return answers & 1;
    }
    int first =
        leftLength == 0 || rightLength == 0
            ? 0
            : (left.data()[leftStart] & 0xFF) - (right.data()[rightStart] & 0xFF);
    return answer(
        first != 0
            ? first
            : Arrays.compareUnsigned(
                left.data(),
                leftStart,
                leftStart + leftLength,
                right.data(),
                rightStart,
                rightStart + rightLength));
  }

  private int answer(int order) {
    return answers >> (Integer.signum(order) + 1) & 1;
  }

  interface Order {
    int compare(int leftRow, int rightRow);

    default Order swapped() {
      return (leftRow, rightRow) -> -Integer.signum(compare(rightRow, leftRow));
    }
  }

  static Order order(Vector left, Vector right) {
    if (left instanceof BytesVector a && right instanceof BytesVector b) {
      return (i, j) ->
          Arrays.compareUnsigned(
              a.data(), a.starts()[i], a.ends()[i], b.data(), b.starts()[j], b.ends()[j]);
    }
    if ((left instanceof Int128Vector || right instanceof Int128Vector)
        && left.type().scale() == right.type().scale()) {
      Int128Vector a = WideDecimals.widen(left);
      Int128Vector b = WideDecimals.widen(right);
      if (a != null && b != null) {
        return (i, j) -> Int128.compare(a.highs()[i], a.lows()[i], b.highs()[j], b.lows()[j]);
      }
    }
    if (left instanceof DoubleVector a && right instanceof DoubleVector b) {
      return (i, j) ->
          Long.compare(ValueOrder.sortKey(a.values()[i]), ValueOrder.sortKey(b.values()[j]));
    }
    if (left instanceof DoubleVector) {
      return order(right, left).swapped();
    }
    if (left instanceof LongVector a && right instanceof DoubleVector b && a.type().scale() == 0) {
      return (i, j) -> compare(a.values()[i], b.values()[j]);
    }
    if (left instanceof LongVector a && right instanceof LongVector b) {
      long factor = unitsPer(a.type(), b.type());
      if (factor > 0) {
        return (i, j) -> compareScaled(a.values()[i], factor, b.values()[j]);
      }
      if (unitsPer(b.type(), a.type()) > 0) {
        return order(right, left).swapped();
      }
    }
    return left.type().kind().isNumeric()
        ? (i, j) -> compareNumbers(left.get(i), right.get(j))
        : (i, j) -> ValueOrder.compare(left.get(i), right.get(j));
  }

  /** How many of the fine type's units make one of the coarse type's; 0 if no long says that. */
  private static long unitsPer(DataType coarse, DataType fine) {
    if ((coarse.kind() == Kind.DATE) != (fine.kind() == Kind.DATE)) {
      return coarse.kind() == Kind.DATE ? EpochDays.ticksPerDay(fine.scale()) : 0;
    }
    int digits = fine.scale() - coarse.scale();
    return digits < 0 || digits > Decimals.LONG_DIGITS ? 0 : Decimals.powerOfTen(digits);
  }

  private static int compareScaled(long left, long factor, long right) {
    long scaled = left * factor;
    boolean overflows = Math.multiplyHigh(left, factor) != scaled >> 63;
    return overflows ? Long.signum(left) : Long.compare(scaled, right);
  }

  private static int compare(long left, double right) {
    if (!(right < 0x1p63)) {
      return -1;
    }
    double rounded = (double) left;
    if (rounded != right) {
      return rounded < right ? -1 : 1;
    }
    return Long.compare(left, (long) right);
  }

  /** The left one is exact. */
  private static int compareNumbers(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return 0;
    }
    if (right instanceof Double number && !Double.isFinite(number)) {
      return number < 0 ? 1 : -1;
    }
    return Decimals.exact(left).compareTo(Decimals.exact(right));
  }
}
