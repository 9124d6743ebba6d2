package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MIN and MAX of strings. */
final class BytesMinMaxAccumulator implements Accumulator {
  private static final int ARRAY_HEADER_BYTES = 24;

  private final DataType type;
  private final int sign;
  private final MemoryReservation memory;
  private byte[] @Nullable [] best = new byte[0][];

  BytesMinMaxAccumulator(DataType type, boolean isMaximum, MemoryReservation memory) {
    this.type = type;
    this.sign = isMaximum ? -1 : 1;
    this.memory = memory;
  }

  @Override
  public void ensureGroups(int groupCount) {
    best = memory.ensure(best, groupCount);
  }

  @Override
  public void add(List<Vector> arguments, int @Nullable [] groups, int count) {
    BytesVector values = (BytesVector) arguments.get(0);
    long grownBytes = 0;
    for (int row = 0; row < count; row++) {
      int group = groups == null ? 0 : groups[row];
      int from = values.starts()[row];
      int to = values.ends()[row];
      byte[] current = best[group];
      if (current == null || beats(values.data(), from, to, current)) {
        grownBytes += to - from + (current == null ? ARRAY_HEADER_BYTES : -current.length);
        best[group] = Arrays.copyOfRange(values.data(), from, to);
      }
    }
    memory.reserve(grownBytes);
  }

  private boolean beats(byte[] data, int from, int to, byte[] current) {
    return sign * Arrays.compareUnsigned(data, from, to, current, 0, current.length) < 0;
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    byte[] theirs = ((BytesMinMaxAccumulator) other).best[otherGroup];
    byte[] current = best[group];
    if (theirs != null && (current == null || beats(theirs, 0, theirs.length, current))) {
      best[group] = theirs;
    }
  }

  @Override
  public Vector results(int[] groups, int count) {
    VectorBuilder results = new VectorBuilder(type, count);
    for (int i = 0; i < count; i++) {
      byte[] value = best[groups[i]];
      if (value == null) {
        results.appendNull();
      } else {
        results.appendBytes(value, 0, value.length);
      }
    }
    return results.build();
  }
}
