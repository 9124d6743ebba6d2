package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.type.Signs;
import io.winnow.engine.internal.expr.ValueSet;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** A set of decimals, for those of 128 bits: the places at which it starts and stops, in order. */
final class WideRanges {
  private static final BigInteger LEAST = BigInteger.ONE.shiftLeft(127).negate();

  private final long[] highs;
  private final long[] lows;

  WideRanges(ValueSet values) {
    int scale = values.type().scale();
    List<BigInteger> edges = new ArrayList<>();
    for (ValueSet.Range range : values.ranges()) {
      edges.add(range.low() == null ? LEAST : edge(range.low(), range.lowIncluded(), scale));
      if (range.high() != null) {
        edges.add(edge(range.high(), !range.highIncluded(), scale));
      }
    }
    edges.replaceAll(LEAST::max);
    edges.removeIf(edge -> edge.bitLength() > LEAST.bitLength());
    highs = edges.stream().mapToLong(edge -> edge.shiftRight(Long.SIZE).longValue()).toArray();
    lows = edges.stream().mapToLong(BigInteger::longValue).toArray();
  }

  /** The least unscaled value above the bound, or at it. */
  private static BigInteger edge(Object bound, boolean mayEqual, int scale) {
    BigDecimal number = (BigDecimal) bound;
    return mayEqual
        ? number.setScale(scale, RoundingMode.CEILING).unscaledValue()
        : number.setScale(scale, RoundingMode.FLOOR).unscaledValue().add(BigInteger.ONE);
  }

  /** A member has an odd number of edges at or below it. */
  void flagMembers(Int128Vector values, int[] rows, int count, long[] flags) {
    for (int i = 0; i < count; i++) {
      long high = values.highs()[rows[i]];
      long low = values.lows()[rows[i]];
      int below = 0;
      for (int length = highs.length; length > 0; length /= 2) {
        below += (length - length / 2) & ~whereAbove(below + length / 2, high, low);
      }
      flags[i] = below & 1;
    }
  }

  /** All ones or none: the sign of the value less the edge, with no branch to mispredict. */
  private int whereAbove(int edge, long high, long low) {
    long borrow = ((~low & lows[edge]) | (~(low ^ lows[edge]) & (low - lows[edge]))) >>> 63;
    return (int) Signs.whereNegative(high - highs[edge] - borrow, high, highs[edge]);
  }
}
