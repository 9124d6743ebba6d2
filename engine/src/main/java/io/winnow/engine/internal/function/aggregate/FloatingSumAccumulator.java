package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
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
final class FloatingSumAccumulator extends WordAccumulator {
  private static final int COUNT = 0;
  private static final int SUM = 1;
  private static final int ERROR = 2;
  private static final int WIDTH = 3;

  private final boolean isAverage;
  private final DataType type;

  FloatingSumAccumulator(AggregateCall call, MemoryReservation memory) {
    super(WIDTH, memory);
    this.isAverage = call.is(AggregateCall.AVG);
    this.type = call.type();
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    double[] values = ((DoubleVector) inputs.get(0)).values();
    long[] sums = state;
    if (groups == null) {
      double sum = 0;
      double error = 0;
      for (int row = 0; row < count; row++) {
        error += roundingError(sum, values[row]);
        sum += values[row];
      }
      addTo(sums, 0, sum, count);
      addReal(sums, ERROR, error);
      return;
    }
    for (int row = 0; row < count; row++) {
      addTo(sums, WIDTH * groups[row], values[row], 1);
    }
  }

  private static void addTo(long[] sums, int at, double value, long count) {
    addReal(sums, at + ERROR, roundingError(real(sums, at + SUM), value));
    addReal(sums, at + SUM, value);
    sums[at + COUNT] += count;
  }

  /** Exactly what {@code a + b} loses (Knuth's two-sum). */
  private static double roundingError(double a, double b) {
    double sum = a + b;
    double bPart = sum - a;
    return (a - (sum - bPart)) + (b - bPart);
  }

  @Override
  void combine(int at, long[] source, int from) {
    addTo(state, at, real(source, from + SUM), source[from + COUNT]);
    addReal(state, at + ERROR, real(source, from + ERROR));
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    double[] values = pool.doubles(count);
    for (int i = 0; i < count; i++) {
      int at = WIDTH * groups[i];
      // An infinite sum leaves NaN as its error.
      double error = real(state, at + ERROR);
      double sum = real(state, at + SUM) + (Double.isFinite(error) ? error : 0);
      double result = isAverage ? sum / (double) state[at + COUNT] : sum;
      values[i] = type.kind() == Kind.REAL ? (float) result : result;
    }
    return new DoubleVector(type, count, values, whereAtLeast(COUNT, 1, groups, count));
  }
}
