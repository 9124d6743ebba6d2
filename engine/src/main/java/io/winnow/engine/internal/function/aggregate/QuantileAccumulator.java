package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.key.RowSorter;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.LongFunction;

/** QUANTILE_DISC of any values, and QUANTILE_CONT of doubles. Numbers are selected, not sorted. */
final class QuantileAccumulator extends RowLogAccumulator {
  static final String CONTINUOUS = "QUANTILE_CONT";

  /** With no more digits, the fraction times any count of rows in memory fits a long. */
  private static final int QUICK_DIGITS = 9;

  private final DataType type;
  private final boolean isContinuous;
  private final boolean isDescending;
  private final BigDecimal fraction;
  private final double share;
  private final long billionths;

  QuantileAccumulator(AggregateCall call, MemoryReservation memory) {
    super(List.of(call.arguments().get(0).type()), memory);
    List<Expr> arguments = call.arguments();
    this.type = arguments.get(0).type();
    this.isContinuous = call.is(CONTINUOUS);
    this.isDescending = arguments.size() > 2 && arguments.get(2).equals(Exprs.TRUE);
    this.fraction = new BigDecimal(String.valueOf(((Expr.Literal) arguments.get(1)).value()));
    this.share = fraction.doubleValue();
    this.billionths =
        fraction.scale() <= QUICK_DIGITS ? fraction.movePointRight(QUICK_DIGITS).longValue() : -1;
  }

  /**
   * Of the result among so many ascending values, or of the nearer of the two that it lies between.
   */
  private long rank(long count, boolean ofNext) {
    long rank;
    if (isContinuous) {
      double position = share * (double) (count - 1);
      rank = (long) (ofNext ? Math.ceil(position) : position);
    } else if (billionths >= 0 && count <= Integer.MAX_VALUE) {
      rank = Math.max(0, Math.floorDiv(billionths * count - 1, 1_000_000_000L));
    } else {
      rank =
          Math.max(
              0,
              fraction
                      .multiply(BigDecimal.valueOf(count))
                      .setScale(0, RoundingMode.CEILING)
                      .longValue()
                  - 1);
    }
    return isDescending ? count - 1 - rank : rank;
  }

  private double interpolate(double first, double next, long count) {
    double position = share * (double) (count - 1);
    return first == next ? first : first + (next - first) * (position - Math.floor(position));
  }

  @Override
  Vector compute(Cancellation cancellation, MemoryReservation scratch) {
    int[] starts = groupStarts(scratch);
    boolean areWords =
        chunks.stream().allMatch(chunk -> KeyEncoding.areExact(chunk.columns().get(0)));
    return areWords ? select(starts, cancellation, scratch) : sort(starts, cancellation, scratch);
  }

  private Vector select(int[] starts, Cancellation cancellation, MemoryReservation scratch) {
    long[] words = wordsByGroup(starts, scratch);
    VectorBuilder results = new VectorBuilder(type, groupCount);
    for (int group = 0; group < groupCount; group++) {
      cancellation.check();
      int from = starts[group];
      int count = starts[group + 1] - from;
      if (count == 0) {
        results.appendNull();
        continue;
      }
      int first = from + (int) rank(count, false);
      int next = from + (int) rank(count, true);
      QuickSelect.place(words, from, from + count, Math.min(first, next));
      if (first != next) {
        QuickSelect.placeLeast(words, Math.max(first, next), from + count);
      }
      if (type.kind().isFloating()) {
        results.appendDouble(
            interpolate(
                ValueOrder.fromSortKey(words[first]), ValueOrder.fromSortKey(words[next]), count));
      } else {
        results.appendLong(words[first]);
      }
    }
    return results.build();
  }

  private long[] wordsByGroup(int[] starts, MemoryReservation scratch) {
    long[] words = scratch.newLongs(rowCount);
    int[] ends = starts.clone();
    ArrayPool arrays = new ArrayPool();
    for (Chunk chunk : chunks) {
      arrays.recycle();
      int[] groups = chunk.groups();
      long[] values = KeyEncoding.exactWords(chunk.columns().get(0), arrays);
      for (int row = 0; row < groups.length; row++) {
        words[ends[groups[row]]++] = values[row];
      }
    }
    return words;
  }

  private Vector sort(int[] starts, Cancellation cancellation, MemoryReservation scratch) {
    Vector[] columns = concatenate(scratch);
    List<Plan.SortKey> keys =
        List.of(new Plan.SortKey(0, false, false), new Plan.SortKey(1, false, false));
    int[] rows =
        RowSorter.sort(columns, columns[0].size(), keys, Integer.MAX_VALUE, cancellation, scratch)
            .rows();
    VectorBuilder results = new VectorBuilder(type, groupCount);
    for (int group = 0; group < groupCount; group++) {
      int count = starts[group + 1] - starts[group];
      if (count == 0) {
        results.appendNull();
      } else {
        results.appendFrom(columns[1], rows[starts[group] + (int) rank(count, false)]);
      }
    }
    return results.build();
  }

  @Override
  public boolean needsOnlyRanks() {
    return true;
  }

  @Override
  public void finishSorted(long count, LongFunction<Vector> valueAt) {
    Vector result = valueAt.apply(rank(count, false));
    if (result instanceof DoubleVector first) {
      double next = ((DoubleVector) valueAt.apply(rank(count, true))).values()[0];
      result =
          VectorBuilder.of(type, List.of(interpolate(first.values()[0] + 0.0, next + 0.0, count)));
    }
    setResults(result);
  }
}
