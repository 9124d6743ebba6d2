package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Variances and standard deviations, by Welford's update and Chan's merge. */
final class VarianceAccumulator extends WordAccumulator {
  enum Result {
    VAR_POP,
    VAR_SAMP,
    STDDEV_POP,
    STDDEV_SAMP
  }

  private static final int COUNT = 0;
  private static final int MEAN = 1;
  private static final int SQUARES = 2;
  private static final int WIDTH = 3;

  private final int rowsLess;
  private final boolean isDeviation;

  VarianceAccumulator(AggregateCall call, MemoryReservation memory) {
    super(WIDTH, memory);
    Result result = Result.valueOf(call.function());
    this.rowsLess = result == Result.VAR_SAMP || result == Result.STDDEV_SAMP ? 1 : 0;
    this.isDeviation = result == Result.STDDEV_POP || result == Result.STDDEV_SAMP;
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    double[] values = ((DoubleVector) inputs.get(0)).values();
    if (groups == null) {
      double mean = mean(values, count);
      addMoments(0, count, mean, products(values, mean, values, mean, count));
      return;
    }
    for (int row = 0; row < count; row++) {
      addMoments(WIDTH * groups[row], 1, values[row], 0);
    }
  }

  /** Measured from the first value, so that equal values have exactly that mean. */
  static double mean(double[] values, int count) {
    double sum = 0;
    for (int row = 0; row < count; row++) {
      sum += values[row] - values[0];
    }
    return values[0] + sum / count;
  }

  /** The sum of the products of the values' distances from their means. */
  static double products(
      double[] left, double leftMean, double[] right, double rightMean, int count) {
    double sum = 0;
    for (int row = 0; row < count; row++) {
      sum += (left[row] - leftMean) * (right[row] - rightMean);
    }
    return sum;
  }

  @Override
  void combine(int at, long[] source, int from) {
    if (source[from + COUNT] > 0) {
      addMoments(at, source[from + COUNT], real(source, from + MEAN), real(source, from + SQUARES));
    }
  }

  private void addMoments(int at, long count, double mean, double squares) {
    long[] words = state;
    long before = words[at + COUNT];
    double distance = mean - real(words, at + MEAN);
    double step = distance * ((double) count / (double) (before + count));
    words[at + COUNT] = before + count;
    addReal(words, at + MEAN, step);
    addReal(words, at + SQUARES, squares + (double) before * step * distance);
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    double[] values = pool.doubles(count);
    for (int i = 0; i < count; i++) {
      int at = WIDTH * groups[i];
      double variance = real(state, at + SQUARES) / (double) (state[at + COUNT] - rowsLess);
      values[i] = isDeviation ? Math.sqrt(variance) : variance;
    }
    return new DoubleVector(
        DataType.DOUBLE, count, values, whereAtLeast(COUNT, rowsLess + 1L, groups, count));
  }
}
