package io.winnow.engine.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Int128;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of integers, decimals and intervals. The state is a count and then the sum in signed
 * digits of 64 bits, the lowest first: one more than a value can have, so only a total can
 * overflow.
 */
final class ExactSumAccumulator extends WordAccumulator {
  private static final int COUNT = 0;
  private static final int LOWEST = 1;
  private static final long EXACT_DOUBLE_LIMIT = 1L << 53;
  private static final int INT128_DIGITS = 38;
  private static final int LONG_DIGITS = 18;

  private final boolean isAverage;
  private final DataType input;
  private final DataType type;

  ExactSumAccumulator(AggregateCall call, MemoryReservation memory) {
    super(LOWEST + digitsFor(call.arguments().get(0).type()), memory);
    this.isAverage = call.is(AggregateCall.AVG);
    this.input = call.arguments().get(0).type();
    this.type = call.type();
  }

  private static int digitsFor(DataType type) {
    return type.precision() > INT128_DIGITS ? 5 : type.precision() > LONG_DIGITS ? 3 : 2;
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    Vector vector = inputs.get(0);
    if (!(vector instanceof LongVector longs)) {
      for (int row = 0; row < count; row++) {
        addWide(groups == null ? 0 : width * groups[row], vector, row);
      }
    } else if (groups == null) {
      addToOnlyGroup(longs.values(), count);
    } else {
      addToGroups(longs.values(), groups, count);
    }
  }

  private void addToGroups(long[] values, int[] groups, int count) {
    long[] sums = state;
    for (int row = 0; row < count; row++) {
      int at = width * groups[row];
      long before = sums[at + LOWEST];
      long after = before + values[row];
      sums[at + COUNT]++;
      sums[at + LOWEST] = after;
      if (((before ^ after) & (values[row] ^ after)) < 0) {
        addDigit(at, 1, after < 0 ? 1 : -1);
      }
    }
  }

  /** The halves of a block's values cannot overflow when summed apart. */
  private void addToOnlyGroup(long[] values, int count) {
    long high = 0;
    long low = 0;
    for (int row = 0; row < count; row++) {
      high += values[row] >> Integer.SIZE;
      low += values[row] & 0xFFFFFFFFL;
    }
    state[COUNT] += count;
    addDigit(0, 0, low);
    addUnsigned(0, 0, high << Integer.SIZE);
    addDigit(0, 1, high >> Integer.SIZE);
  }

  private void addWide(int at, Vector vector, int row) {
    state[at + COUNT]++;
    if (vector instanceof Int128Vector wide) {
      addUnsigned(at, 0, wide.lows()[row]);
      addDigit(at, 1, wide.highs()[row]);
      return;
    }
    BigInteger rest = ((BigDecimal) requireNonNull(vector.get(row))).unscaledValue();
    int digit = 0;
    for (; rest.bitLength() >= Long.SIZE; rest = rest.shiftRight(Long.SIZE)) {
      addUnsigned(at, digit++, rest.longValue());
    }
    addDigit(at, digit, rest.longValue());
  }

  private void addUnsigned(int at, int digit, long value) {
    addDigit(at, digit, value);
    addDigit(at, digit + 1, value >>> 63);
  }

  private void addDigit(int at, int digit, long value) {
    if (value == 0) {
      return;
    }
    if (LOWEST + digit >= width) {
      throw new ValueException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "A value has more digits than its type " + input + " allows. Export its file again.");
    }
    long before = state[at + LOWEST + digit];
    long after = before + value;
    state[at + LOWEST + digit] = after;
    if (((before ^ after) & (value ^ after)) < 0) {
      addDigit(at, digit + 1, after < 0 ? 1 : -1);
    }
  }

  @Override
  void combine(int at, long[] source, int from) {
    state[at + COUNT] += source[from + COUNT];
    for (int digit = 0; digit < width - LOWEST; digit++) {
      addDigit(at, digit, source[from + LOWEST + digit]);
    }
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    long[] validity = whereAtLeast(COUNT, 1, groups, count);
    long[] sums = gather(LOWEST, groups, count, pool);
    boolean isFloating = type.kind().isFloating();
    if (areWithin(isFloating ? EXACT_DOUBLE_LIMIT : Long.MAX_VALUE, sums, groups, count)) {
      Vector quick =
          isFloating
              ? toDoubles(sums, groups, count, validity, pool)
              : toLongs(sums, groups, count, validity);
      if (quick != null) {
        return quick;
      }
    }
    VectorBuilder results = new VectorBuilder(type, count);
    for (int i = 0; i < count; i++) {
      int at = width * groups[i];
      results.append(state[at + COUNT] == 0 ? null : quotient(at));
    }
    return results.build();
  }

  private boolean areWithin(long limit, long[] sums, int[] groups, int count) {
    for (int i = 0; i < count; i++) {
      long higher = 0;
      for (int word = LOWEST + 1; word < width; word++) {
        higher |= state[width * groups[i] + word];
      }
      if (higher != 0 || sums[i] > limit || sums[i] < -limit) {
        return false;
      }
    }
    return true;
  }

  /** Null for decimals, whose quotient would be rounded twice. */
  private @Nullable Vector toDoubles(
      long[] sums, int[] groups, int count, long @Nullable [] validity, ArrayPool pool) {
    if (input.scale() != 0) {
      return null;
    }
    double[] values = pool.doubles(count);
    for (int i = 0; i < count; i++) {
      values[i] =
          (double) sums[i] / (isAverage ? Math.max(1, state[width * groups[i] + COUNT]) : 1);
    }
    return new DoubleVector(type, count, values, validity);
  }

  /** Overwrites the sums. Null if a result needs more than a long, or is out of range. */
  private @Nullable Vector toLongs(
      long[] sums, int[] groups, int count, long @Nullable [] validity) {
    int addedDigits = type.scale() - input.scale();
    if (addedDigits < 0 || addedDigits > LONG_DIGITS) {
      return null;
    }
    long factor = BigInteger.TEN.pow(addedDigits).longValue();
    long largest = largestLong();
    Int128 result = new Int128();
    for (int i = 0; i < count; i++) {
      if (isAverage || factor != 1) {
        result.set(sums[i] >> 63, sums[i]);
        result.multiply(factor);
        result.divide(isAverage ? Math.max(1, state[width * groups[i] + COUNT]) : 1, true);
        if (!result.fitsLong()) {
          return null;
        }
        sums[i] = result.low();
      }
      if (sums[i] > largest || sums[i] < -largest) {
        return null;
      }
    }
    return new LongVector(type, count, sums, validity);
  }

  private long largestLong() {
    return switch (type.kind()) {
      case TINYINT -> Byte.MAX_VALUE;
      case SMALLINT -> Short.MAX_VALUE;
      case INTEGER -> Integer.MAX_VALUE;
      case DECIMAL ->
          type.precision() > LONG_DIGITS
              ? Long.MAX_VALUE
              : BigInteger.TEN.pow(type.precision()).longValue() - 1;
      default -> Long.MAX_VALUE;
    };
  }

  /** The boxed result of the state that starts there. */
  private Object quotient(int at) {
    BigInteger unscaled = BigInteger.ZERO;
    for (int word = width - 1; word >= LOWEST; word--) {
      unscaled = unscaled.shiftLeft(Long.SIZE).add(BigInteger.valueOf(state[at + word]));
    }
    BigDecimal sum = new BigDecimal(unscaled, input.scale());
    BigDecimal divisor = BigDecimal.valueOf(isAverage ? state[at + COUNT] : 1);
    if (type.kind().isFloating()) {
      return sum.divide(divisor, MathContext.DECIMAL128).doubleValue();
    }
    BigDecimal result = sum.divide(divisor, type.scale(), RoundingMode.HALF_UP);
    if (type.kind() == Kind.DECIMAL && result.precision() <= type.precision()) {
      return result;
    }
    if (type.kind() != Kind.DECIMAL
        && result.unscaledValue().bitLength() <= Long.bitCount(largestLong())) {
      return result.unscaledValue().longValue();
    }
    throw new ValueException(
        SqlState.NUMBER_OUT_OF_RANGE,
        (isAverage ? "AVG" : "SUM")
            + " gives "
            + result.toPlainString()
            + ", which is out of range for "
            + type
            + ". Cast its argument to a wider type, such as DOUBLE.");
  }
}
