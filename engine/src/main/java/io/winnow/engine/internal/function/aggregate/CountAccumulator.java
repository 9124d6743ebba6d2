package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** COUNT. */
final class CountAccumulator implements Accumulator {
  private final MemoryReservation memory;
  private long[] counts = {};

  CountAccumulator(MemoryReservation memory) {
    this.memory = memory;
  }

  @Override
  public void ensureGroups(int groupCount) {
    counts = memory.ensure(counts, groupCount);
  }

  @Override
  public void add(List<Vector> arguments, int @Nullable [] groups, int count) {
    long[] totals = counts;
    if (groups == null) {
      totals[0] += count;
      return;
    }
    for (int row = 0; row < count; row++) {
      totals[groups[row]]++;
    }
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    counts[group] += ((CountAccumulator) other).counts[otherGroup];
  }

  @Override
  public Vector results(int[] groups, int count) {
    return new LongVector(DataType.BIGINT, counts.length, counts, null).gather(groups, count);
  }
}
