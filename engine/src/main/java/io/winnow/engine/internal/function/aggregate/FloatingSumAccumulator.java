package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of floats. Each addition's rounding error is kept and added back, so the order of the
 * rows all but never shows in the result.
 */
final class FloatingSumAccumulator implements Accumulator {
  private static final int SUM = 0;
  private static final int ERROR = 1;
  private static final int COUNT = 2;
  private static final int WIDTH = 3;

  private final boolean isAverage;
  private final DataType type;
  private final MemoryReservation memory;
  private double[] state = {};

  FloatingSumAccumulator(AggregateCall call, MemoryReservation memory) {
    this.isAverage = call.aggregator() == AggregateCall.Aggregator.AVG;
    this.type = call.type();
    this.memory = memory;
  }

  @Override
  public void ensureGroups(int groupCount) {
    state = memory.ensure(state, (long) WIDTH * groupCount);
  }

  @Override
  public void add(List<Vector> arguments, int @Nullable [] groups, int count) {
    double[] values = ((DoubleVector) arguments.get(0)).values();
    double[] sums = state;
    if (groups == null) {
      double sum = 0;
      double error = 0;
      for (int row = 0; row < count; row++) {
        error += roundingError(sum, values[row]);
        sum += values[row];
      }
      addTo(sums, 0, sum, count);
      sums[ERROR] += error;
      return;
    }
    for (int row = 0; row < count; row++) {
      addTo(sums, WIDTH * groups[row], values[row], 1);
    }
  }

  private static void addTo(double[] sums, int at, double value, double count) {
    double before = sums[at + SUM];
    sums[at + SUM] = before + value;
    sums[at + ERROR] += roundingError(before, value);
    sums[at + COUNT] += count;
  }

  /** Exactly what {@code a + b} loses (Knuth's two-sum). */
  private static double roundingError(double a, double b) {
    double sum = a + b;
    double bPart = sum - a;
    return (a - (sum - bPart)) + (b - bPart);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    double[] theirs = ((FloatingSumAccumulator) other).state;
    int from = WIDTH * otherGroup;
    addTo(state, WIDTH * group, theirs[from + SUM], theirs[from + COUNT]);
    state[WIDTH * group + ERROR] += theirs[from + ERROR];
  }

  @Override
  public Vector results(int[] groups, int count) {
    VectorBuilder results = new VectorBuilder(type, count);
    for (int i = 0; i < count; i++) {
      int at = WIDTH * groups[i];
      if (state[at + COUNT] == 0) {
        results.appendNull();
      } else {
        // An infinite sum leaves NaN as its error.
        double sum = state[at + SUM] + (Double.isFinite(state[at + ERROR]) ? state[at + ERROR] : 0);
        double result = isAverage ? sum / state[at + COUNT] : sum;
        results.appendDouble(type.kind() == Kind.REAL ? (float) result : result);
      }
    }
    return results.build();
  }
}
