package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** COUNT. */
final class CountAccumulator extends WordAccumulator {
  CountAccumulator(MemoryReservation memory) {
    super(1, memory);
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    long[] counts = state;
    if (groups == null) {
      counts[0] += count;
      return;
    }
    for (int row = 0; row < count; row++) {
      counts[groups[row]]++;
    }
  }

  @Override
  void combine(int at, long[] source, int from) {
    state[at] += source[from];
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    return new LongVector(DataType.BIGINT, count, gather(0, groups, count, pool), null);
  }
}
