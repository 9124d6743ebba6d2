package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Variances and standard deviations, by Welford's update and Chan's merge. */
final class VarianceAccumulator implements Accumulator {
  private static final int COUNT = 0;
  private static final int MEAN = 1;
  private static final int SQUARES = 2;
  private static final int WIDTH = 3;

  private final boolean isSample;
  private final boolean isDeviation;
  private final MemoryReservation memory;
  private double[] state = {};

  VarianceAccumulator(AggregateCall call, MemoryReservation memory) {
    AggregateCall.Aggregator kind = call.aggregator();
    this.isSample =
        kind == AggregateCall.Aggregator.VAR_SAMP || kind == AggregateCall.Aggregator.STDDEV_SAMP;
    this.isDeviation =
        kind == AggregateCall.Aggregator.STDDEV_POP || kind == AggregateCall.Aggregator.STDDEV_SAMP;
    this.memory = memory;
  }

  @Override
  public void ensureGroups(int groupCount) {
    state = memory.ensure(state, (long) WIDTH * groupCount);
  }

  @Override
  public void add(List<Vector> arguments, int @Nullable [] groups, int count) {
    double[] values = ((DoubleVector) arguments.get(0)).values();
    for (int row = 0; row < count; row++) {
      combine(groups == null ? 0 : WIDTH * groups[row], 1, values[row], 0);
    }
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    double[] theirs = ((VarianceAccumulator) other).state;
    int from = WIDTH * otherGroup;
    if (theirs[from + COUNT] > 0) {
      combine(WIDTH * group, theirs[from + COUNT], theirs[from + MEAN], theirs[from + SQUARES]);
    }
  }

  private void combine(int at, double count, double mean, double squares) {
    double before = state[at + COUNT];
    double distance = mean - state[at + MEAN];
    double step = distance * (count / (before + count));
    state[at + COUNT] = before + count;
    state[at + MEAN] += step;
    state[at + SQUARES] += squares + before * step * distance;
  }

  @Override
  public Vector results(int[] groups, int count) {
    VectorBuilder results = new VectorBuilder(DataType.DOUBLE, count);
    for (int i = 0; i < count; i++) {
      int at = WIDTH * groups[i];
      double degrees = state[at + COUNT] - (isSample ? 1 : 0);
      if (degrees <= 0) {
        results.appendNull();
      } else {
        double variance = state[at + SQUARES] / degrees;
        results.appendDouble(isDeviation ? Math.sqrt(variance) : variance);
      }
    }
    return results.build();
  }
}
