package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.type.Int128;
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
  void flagMembers(Int128Vector values, long[] flags) {
    for (int row = 0; row < values.size(); row++) {
      int below = 0;
      for (int above = highs.length; below < above; ) {
        int middle = (below + above) >>> 1;
        if (Int128.compare(highs[middle], lows[middle], values.highs()[row], values.lows()[row])
            <= 0) {
          below = middle + 1;
        } else {
          above = middle;
        }
      }
      flags[row] = below & 1;
    }
  }
}
