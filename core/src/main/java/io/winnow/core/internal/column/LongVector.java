package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Booleans as 0 and 1, integers, unscaled decimals, dates, times, intervals, and the NULL type. */
public record LongVector(DataType type, int size, long[] values, long @Nullable [] validity)
    implements Vector {
  @Override
  public @Nullable Object get(int row) {
    if (isNull(row)) {
      return null;
    }
    return switch (type.kind()) {
      case BOOLEAN -> Boolean.valueOf(values[row] != 0);
      case DECIMAL -> BigDecimal.valueOf(values[row], type.scale());
      default -> Long.valueOf(values[row]);
    };
  }

  @Override
  public LongVector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public LongVector gather(int[] rows, int count, ArrayPool pool) {
    long[] gathered = pool.longs(count);
    for (int i = 0; i < count; i++) {
      gathered[i] = values[rows[i]];
    }
    return new LongVector(type, count, gathered, Bits.gather(validity, rows, count));
  }
}
