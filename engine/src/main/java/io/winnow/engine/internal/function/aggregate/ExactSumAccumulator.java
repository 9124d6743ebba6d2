package io.winnow.engine.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of integers, decimals and intervals. What overflows a long moves to a BigInteger. */
final class ExactSumAccumulator implements Accumulator {
  private static final int EXCESS_BYTES = 128;
  private static final long EXACT_DOUBLE_LIMIT = 1L << 53;
  private static final int LONG_DIGITS = 18;

  private final boolean isAverage;
  private final DataType input;
  private final DataType type;
  private final MemoryReservation memory;
  private final Map<Integer, BigInteger> excess = new ConcurrentHashMap<>();

  /** For each group, a sum and a count. */
  private long[] state = {};

  ExactSumAccumulator(AggregateCall call, MemoryReservation memory) {
    this.isAverage = call.aggregator() == AggregateCall.Aggregator.AVG;
    this.input = call.arguments().get(0).type();
    this.type = call.type();
    this.memory = memory;
  }

  @Override
  public void ensureGroups(int groupCount) {
    state = memory.ensure(state, 2L * groupCount);
  }

  @Override
  public void add(List<Vector> arguments, int @Nullable [] groups, int count) {
    if (!(arguments.get(0) instanceof LongVector longs)) {
      for (int row = 0; row < count; row++) {
        int group = groups == null ? 0 : groups[row];
        addExcess(group, ((BigDecimal) requireNonNull(arguments.get(0).get(row))).unscaledValue());
        state[2 * group + 1]++;
      }
    } else if (groups == null) {
      addToOnlyGroup(longs.values(), count);
    } else {
      long[] values = longs.values();
      long[] sums = state;
      for (int row = 0; row < count; row++) {
        addTo(sums, groups[row], values[row], 1);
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
    addTo(state, 0, low, count);
    if (high == (int) high) {
      addTo(state, 0, high << Integer.SIZE, 0);
    } else {
      addExcess(0, BigInteger.valueOf(high).shiftLeft(Integer.SIZE));
    }
  }

  private void addTo(long[] sums, int group, long value, long count) {
    long before = sums[2 * group];
    long after = before + value;
    if (((before ^ after) & (value ^ after)) < 0) {
      addExcess(group, BigInteger.valueOf(before));
      after = value;
    }
    sums[2 * group] = after;
    sums[2 * group + 1] += count;
  }

  private void addExcess(int group, BigInteger amount) {
    BigInteger before = excess.get(group);
    if (before == null) {
      memory.reserve(EXCESS_BYTES);
    }
    excess.put(group, before == null ? amount : before.add(amount));
  }

  private @Nullable BigInteger excessOf(int group) {
    return excess.isEmpty() ? null : excess.get(group);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    ExactSumAccumulator that = (ExactSumAccumulator) other;
    addTo(state, group, that.state[2 * otherGroup], that.state[2 * otherGroup + 1]);
    BigInteger more = that.excessOf(otherGroup);
    if (more != null) {
      addExcess(group, more);
    }
  }

  @Override
  public Vector results(int[] groups, int count) {
    boolean isPlainSum = !isAverage && !type.kind().isFloating() && type.scale() == input.scale();
    long largest = largestLong();
    VectorBuilder results = new VectorBuilder(type, count);
    for (int i = 0; i < count; i++) {
      long sum = state[2 * groups[i]];
      long rows = state[2 * groups[i] + 1];
      long divisor = isAverage ? rows : 1;
      BigInteger more = excessOf(groups[i]);
      if (rows == 0) {
        results.appendNull();
      } else if (more != null) {
        appendQuotient(results, more.add(BigInteger.valueOf(sum)), divisor);
      } else if (isPlainSum && -largest <= sum && sum <= largest) {
        results.appendLong(sum);
      } else if (type.kind() == Kind.DOUBLE
          && input.scale() == 0
          && -EXACT_DOUBLE_LIMIT < sum
          && sum < EXACT_DOUBLE_LIMIT) {
        results.appendDouble((double) sum / divisor);
      } else {
        appendQuotient(results, BigInteger.valueOf(sum), divisor);
      }
    }
    return results.build();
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

  private void appendQuotient(VectorBuilder results, BigInteger unscaledSum, long divisor) {
    BigDecimal sum =
        unscaledSum.bitLength() < Long.SIZE
            ? BigDecimal.valueOf(unscaledSum.longValue(), input.scale())
            : new BigDecimal(unscaledSum, input.scale());
    if (type.kind().isFloating()) {
      results.appendDouble(
          sum.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128).doubleValue());
      return;
    }
    BigDecimal result = sum.divide(BigDecimal.valueOf(divisor), type.scale(), RoundingMode.HALF_UP);
    if (type.kind() == Kind.DECIMAL && result.precision() <= type.precision()) {
      results.append(result);
    } else if (type.kind() != Kind.DECIMAL
        && result.unscaledValue().bitLength() <= Long.bitCount(largestLong())) {
      results.appendLong(result.unscaledValue().longValue());
    } else {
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
}
