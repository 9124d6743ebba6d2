package io.winnow.core.internal.column;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 text or binary values. Row i is {@code data[starts[i]]} up to {@code data[ends[i]]}; rows
 * may share bytes and lie in any order.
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
    int[] gatheredStarts = new int[count];
    int[] gatheredEnds = new int[count];
    for (int i = 0; i < count; i++) {
      gatheredStarts[i] = starts[rows[i]];
      gatheredEnds[i] = ends[rows[i]];
    }
    return new BytesVector(
        type, count, data, gatheredStarts, gatheredEnds, Bits.gather(validity, rows, count));
  }
}
