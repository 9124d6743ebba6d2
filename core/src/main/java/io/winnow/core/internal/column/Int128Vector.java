package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Int128;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Unscaled decimals of 128 bits, in two's complement. */
public record Int128Vector(
    DataType type, int size, long[] highs, long[] lows, long @Nullable [] validity)
    implements Vector {
  /** The same values, as a {@link LongVector} if that holds them all. */
  public Vector narrowed() {
    for (int row = 0; row < size; row++) {
      if (highs[row] != lows[row] >> 63 && !isNull(row)) {
        return this;
      }
    }
    return new LongVector(type, size, lows, validity);
  }

  @Override
  public @Nullable Object get(int row) {
    return isNull(row)
        ? null
        : new BigDecimal(Int128.toBigInteger(highs[row], lows[row]), type.scale());
  }

  @Override
  public Int128Vector gather(int[] rows, int count) {
    long[] gatheredHighs = new long[count];
    long[] gatheredLows = new long[count];
    for (int i = 0; i < count; i++) {
      gatheredHighs[i] = highs[rows[i]];
      gatheredLows[i] = lows[rows[i]];
    }
    return new Int128Vector(
        type, count, gatheredHighs, gatheredLows, Bits.gather(validity, rows, count));
  }
}
