package io.winnow.core.internal.column;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 text or binary values. Row i is {@code data[starts[i]]} up to {@code data[ends[i]]}; rows
 * may share bytes and lie in any order. The data never lies in a pool.
 */
public record BytesVector(
    DataType type, int size, byte[] data, int[] starts, int[] ends, long @Nullable [] validity)
    implements Vector {
  @Override
  public @Nullable Object get(int row) {
    if (isNull(row)) {
      return null;
    }
    return type.kind() == Kind.TEXT
        ? new String(data, starts[row], ends[row] - starts[row], StandardCharsets.UTF_8)
        : new Binary(Arrays.copyOfRange(data, starts[row], ends[row]));
  }

  @Override
  public BytesVector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public BytesVector gather(int[] rows, int count, ArrayPool pool) {
    int[] gatheredStarts = pool.ints(count);
    int[] gatheredEnds = pool.ints(count);
    for (int i = 0; i < count; i++) {
      gatheredStarts[i] = starts[rows[i]];
      gatheredEnds[i] = ends[rows[i]];
    }
    return new BytesVector(
        type, count, data, gatheredStarts, gatheredEnds, Bits.gather(validity, rows, count));
  }
}
