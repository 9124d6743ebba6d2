package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.ValueSet;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A value set as closed ranges of the longs that vectors hold, or of the sort keys of doubles. */
final class LongRanges {
  private static final BigInteger MIN = BigInteger.valueOf(Long.MIN_VALUE);
  private static final BigInteger MAX = BigInteger.valueOf(Long.MAX_VALUE);

  private final long[] lows;
  private final long[] highs;
  private int count;

  LongRanges(ValueSet set) {
    lows = new long[set.ranges().size()];
    highs = new long[lows.length];
    for (ValueSet.Range range : set.ranges()) {
      BigInteger low = key(range.low(), range.lowIncluded() ? 0 : 1, MIN).max(MIN);
      BigInteger high = key(range.high(), range.highIncluded() ? 0 : -1, MAX).min(MAX);
      if (low.compareTo(high) <= 0) {
        lows[count] = low.longValue();
        highs[count++] = high.longValue();
      }
    }
  }

  boolean contains(long value) {
    if (count == 1) {
      return Long.compareUnsigned(value - lows[0], highs[0] - lows[0]) <= 0;
    }
    int found = Arrays.binarySearch(lows, 0, count, value);
    return found >= 0 || (found < -1 && value <= highs[-found - 2]);
  }

  private static BigInteger key(@Nullable Object bound, int step, BigInteger unbounded) {
    if (bound == null) {
      return unbounded;
    }
    BigInteger key;
    if (bound instanceof BigDecimal decimal) {
      key = decimal.unscaledValue();
    } else if (bound instanceof Double number) {
      key = BigInteger.valueOf(ValueOrder.sortKey(number));
    } else if (bound instanceof Boolean truth) {
      key = truth ? BigInteger.ONE : BigInteger.ZERO;
    } else {
      key = BigInteger.valueOf((Long) bound);
    }
    return key.add(BigInteger.valueOf(step));
  }
}
