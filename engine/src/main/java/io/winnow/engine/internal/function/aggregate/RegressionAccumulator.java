package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates of pairs (y, x), from their means and co-moments as {@link VarianceAccumulator}
 * keeps them.
 */
final class RegressionAccumulator extends WordAccumulator {
  enum Result {
    COVAR_POP,
    COVAR_SAMP,
    CORR,
    REGR_SLOPE,
    REGR_INTERCEPT,
    REGR_R2,
    REGR_SXX,
    REGR_SYY,
    REGR_SXY,
    REGR_AVGX,
    REGR_AVGY
  }

  private static final int COUNT = 0;
  private static final int MEAN_Y = 1;
  private static final int MEAN_X = 2;
  private static final int YY = 3;
  private static final int XX = 4;
  private static final int XY = 5;
  private static final int WIDTH = 6;

  private final Result result;

  RegressionAccumulator(AggregateCall call, MemoryReservation memory) {
    super(WIDTH, memory);
    this.result = Result.valueOf(call.function());
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    double[] ys = ((DoubleVector) inputs.get(0)).values();
    double[] xs = ((DoubleVector) inputs.get(1)).values();
    if (groups == null) {
      double y = VarianceAccumulator.mean(ys, count);
      double x = VarianceAccumulator.mean(xs, count);
      addMeans(0, count, y, x);
      addReal(state, YY, VarianceAccumulator.products(ys, y, ys, y, count));
      addReal(state, XX, VarianceAccumulator.products(xs, x, xs, x, count));
      addReal(state, XY, VarianceAccumulator.products(xs, x, ys, y, count));
      return;
    }
    for (int row = 0; row < count; row++) {
      addMeans(WIDTH * groups[row], 1, ys[row], xs[row]);
    }
  }

  @Override
  void combine(int at, long[] source, int from) {
    if (source[from + COUNT] > 0) {
      addMeans(at, source[from + COUNT], real(source, from + MEAN_Y), real(source, from + MEAN_X));
      for (int word = YY; word <= XY; word++) {
        addReal(state, at + word, real(source, from + word));
      }
    }
  }

  /** Adds so many rows that all lie at one point. */
  private void addMeans(int at, long count, double y, double x) {
    long[] words = state;
    long before = words[at + COUNT];
    double share = (double) count / (double) (before + count);
    double weight = (double) before * share;
    double distanceY = y - real(words, at + MEAN_Y);
    double distanceX = x - real(words, at + MEAN_X);
    words[at + COUNT] = before + count;
    addReal(words, at + MEAN_Y, distanceY * share);
    addReal(words, at + MEAN_X, distanceX * share);
    addReal(words, at + YY, weight * distanceY * distanceY);
    addReal(words, at + XX, weight * distanceX * distanceX);
    addReal(words, at + XY, weight * distanceX * distanceY);
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    double[] values = pool.doubles(count);
    long[] validity = Bits.allSet(count);
    for (int i = 0; i < count; i++) {
      values[i] = value(WIDTH * groups[i]);
      if (!isDefined(WIDTH * groups[i])) {
        Bits.clear(validity, i);
      }
    }
    return new DoubleVector(DataType.DOUBLE, count, values, validity);
  }

  private boolean isDefined(int at) {
    return switch (result) {
      case COVAR_SAMP -> state[at + COUNT] > 1;
      case CORR -> real(state, at + XX) != 0 && real(state, at + YY) != 0;
      case REGR_SLOPE, REGR_INTERCEPT, REGR_R2 -> real(state, at + XX) != 0;
      case COVAR_POP, REGR_SXX, REGR_SYY, REGR_SXY, REGR_AVGX, REGR_AVGY -> state[at + COUNT] > 0;
    };
  }

  private double value(int at) {
    double rows = (double) state[at + COUNT];
    double xx = real(state, at + XX);
    double yy = real(state, at + YY);
    double xy = real(state, at + XY);
    return switch (result) {
      case COVAR_POP -> xy / rows;
      case COVAR_SAMP -> xy / (rows - 1);
      case CORR ->
          xy
              / (Double.isFinite(xx * yy) && xx * yy > 0
                  ? Math.sqrt(xx * yy)
                  : Math.sqrt(xx) * Math.sqrt(yy));
      case REGR_SLOPE -> xy / xx;
      case REGR_INTERCEPT -> real(state, at + MEAN_Y) - xy / xx * real(state, at + MEAN_X);
      // A constant y is fitted perfectly.
      case REGR_R2 -> yy == 0 ? 1 : xy / xx * (xy / yy);
      case REGR_SXX -> xx;
      case REGR_SYY -> yy;
      case REGR_SXY -> xy;
      case REGR_AVGX -> real(state, at + MEAN_X);
      case REGR_AVGY -> real(state, at + MEAN_Y);
    };
  }
}
