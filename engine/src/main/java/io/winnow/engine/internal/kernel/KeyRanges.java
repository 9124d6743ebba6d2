package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.ValueSet;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/** A set of {@link OrderedKeys} as ascending, disjoint ranges that include both ends. */
record KeyRanges(long[] lows, long[] highs) {
  private static final BigInteger UNSIGNED_BIAS = BigInteger.ONE.shiftLeft(63);

  /** The members that have keys. */
  static KeyRanges of(ValueSet set) {
    return of(set, BigInteger.ZERO);
  }

  /** The members that an unsigned long can hold, each less 2^63 so that it fits a signed one. */
  static KeyRanges ofUnsigned(ValueSet set) {
    return of(set, UNSIGNED_BIAS);
  }

  private static KeyRanges of(ValueSet set, BigInteger bias) {
    long[] lows = new long[set.ranges().size()];
    long[] highs = new long[lows.length];
    BigInteger least = BigInteger.valueOf(Long.MIN_VALUE);
    BigInteger greatest = BigInteger.valueOf(Long.MAX_VALUE);
    int scale = set.type().scale();
    int count = 0;
    for (ValueSet.Range range : set.ranges()) {
      // A long IN list is made of these.
      if (bias.signum() == 0 && range.low() instanceof Long point && point.equals(range.high())) {
        count = append(lows, highs, count, point, point);
        continue;
      }
      BigInteger low = least;
      if (range.low() != null) {
        low = key(range.low(), scale).subtract(bias);
        low = least.max(range.lowIncluded() ? low : low.add(BigInteger.ONE));
      }
      BigInteger high = greatest;
      if (range.high() != null) {
        high = key(range.high(), scale).subtract(bias);
        high = greatest.min(range.highIncluded() ? high : high.subtract(BigInteger.ONE));
      }
      if (low.compareTo(high) <= 0) {
        count = append(lows, highs, count, low.longValue(), high.longValue());
      }
    }
    return new KeyRanges(Arrays.copyOf(lows, count), Arrays.copyOf(highs, count));
  }

  /** Returns how many ranges there then are. */
  private static int append(long[] lows, long[] highs, int count, long low, long high) {
    if (count > 0 && highs[count - 1] + 1 == low) {
      highs[count - 1] = high;
      return count;
    }
    lows[count] = low;
    highs[count] = high;
    return count + 1;
  }

  private static BigInteger key(Object value, int scale) {
    if (value instanceof BigDecimal decimal) {
      return decimal.setScale(scale).unscaledValue();
    }
    if (value instanceof Boolean truth) {
      return truth ? BigInteger.ONE : BigInteger.ZERO;
    }
    return BigInteger.valueOf(value instanceof Double d ? ValueOrder.sortKey(d) : (Long) value);
  }

  int size() {
    return lows.length;
  }

  KeyRanges complement() {
    long[] gapLows = new long[size() + 1];
    long[] gapHighs = new long[size() + 1];
    int count = 0;
    for (int i = 0; i <= size(); i++) {
      if ((i == 0 || highs[i - 1] != Long.MAX_VALUE)
          && (i == size() || lows[i] != Long.MIN_VALUE)) {
        gapLows[count] = i == 0 ? Long.MIN_VALUE : highs[i - 1] + 1;
        gapHighs[count++] = i == size() ? Long.MAX_VALUE : lows[i] - 1;
      }
    }
    return new KeyRanges(Arrays.copyOf(gapLows, count), Arrays.copyOf(gapHighs, count));
  }
}
