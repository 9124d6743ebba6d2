package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.operator.window.WindowPartition.Span;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowFunction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Aggregates each row's frame in logarithmic time, from a segment tree of summaries. */
final class FrameAggregates {
  /**
   * What is known of some values.
   *
   * @param value their sum, least or greatest; for a variance, their mean
   * @param squares for a variance, the sum of squared distances from the mean
   */
  private record Summary(long count, Object value, double squares) {}

  private final WindowPartition partition;
  private final WindowCall call;
  private final Cancellation cancellation;
  private final @Nullable Summary[] tree;
  private List<Span> lastFrame = List.of();
  private @Nullable Summary lastSummary;

  FrameAggregates(WindowPartition partition, Cancellation cancellation) {
    this.partition = partition;
    this.call = partition.call();
    this.cancellation = cancellation;
    int size = partition.size();
    this.tree = new Summary[2 * size];
    for (int row = 0; row < size; row++) {
      tree[size + row] = leaf(call.argumentCount() == 0 ? true : partition.argument(row, 0));
    }
    for (int node = size - 1; node > 0; node--) {
      tree[node] = combine(tree[2 * node], tree[2 * node + 1]);
    }
  }

  @Nullable Object valueAt(int row) {
    List<Span> frame = partition.frame(row);
    if (!frame.equals(lastFrame)) {
      lastFrame = frame;
      lastSummary = call.distinct() ? summariseDistinct(frame) : summarise(frame);
    }
    if (call.function() == WindowFunction.COUNT) {
      return lastSummary == null ? 0L : lastSummary.count();
    }
    return lastSummary == null ? null : finish(lastSummary);
  }

  private @Nullable Summary summarise(List<Span> frame) {
    Summary total = null;
    for (Span span : frame) {
      int low = span.from() + partition.size();
      int high = span.to() + partition.size();
      for (; low < high; low = (low + 1) / 2, high /= 2) {
        total = (low & 1) == 1 ? combine(total, tree[low]) : total;
        total = (high & 1) == 1 ? combine(total, tree[high - 1]) : total;
      }
    }
    return total;
  }

  private @Nullable Summary summariseDistinct(List<Span> frame) {
    cancellation.check();
    Set<Object> seen = new TreeSet<>(ValueOrder::compare);
    Summary total = null;
    for (Span span : frame) {
      for (int row = span.from(); row < span.to(); row++) {
        Summary one = tree[partition.size() + row];
        total = one != null && seen.add(one.value()) ? combine(total, one) : total;
      }
    }
    return total;
  }

  private @Nullable Summary leaf(@Nullable Object value) {
    boolean adds = call.function() == WindowFunction.SUM || call.function() == WindowFunction.AVG;
    return value == null
        ? null
        : new Summary(
            1, adds && value instanceof Long whole ? BigDecimal.valueOf(whole) : value, 0);
  }

  private @Nullable Summary combine(@Nullable Summary left, @Nullable Summary right) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    long count = left.count() + right.count();
    Object a = left.value();
    Object b = right.value();
    return switch (call.function()) {
      case COUNT -> new Summary(count, a, 0);
      case BIT_AND -> new Summary(count, (Long) a & (Long) b, 0);
      case BIT_OR -> new Summary(count, (Long) a | (Long) b, 0);
      case BIT_XOR -> new Summary(count, (Long) a ^ (Long) b, 0);
      case MIN -> ValueOrder.compare(a, b) <= 0 ? left : right;
      case MAX -> ValueOrder.compare(a, b) >= 0 ? left : right;
      case SUM, AVG ->
          new Summary(
              count,
              a instanceof BigDecimal exact
                  ? exact.add((BigDecimal) b)
                  : Double.valueOf((Double) a + (Double) b),
              0);
      default -> {
        double gap = (Double) b - (Double) a;
        double share = right.count() / (double) count;
        yield new Summary(
            count,
            (Double) a + gap * share,
            left.squares() + right.squares() + gap * gap * share * left.count());
      }
    };
  }

  private @Nullable Object finish(Summary summary) {
    long count = summary.count();
    return switch (call.function()) {
      case SUM -> divide(summary.value(), 1);
      case AVG -> divide(summary.value(), count);
      case VAR_POP -> Double.valueOf(summary.squares() / count);
      case STDDEV_POP -> Double.valueOf(Math.sqrt(summary.squares() / count));
      case VAR_SAMP -> count < 2 ? null : Double.valueOf(summary.squares() / (count - 1));
      case STDDEV_SAMP ->
          count < 2 ? null : Double.valueOf(Math.sqrt(summary.squares() / (count - 1)));
      default -> summary.value();
    };
  }

  private Object divide(Object sum, long count) {
    DataType type = call.type();
    if (type.kind().isFloating()) {
      return ((Number) sum).doubleValue() / count;
    }
    boolean isDecimal = type.kind() == Kind.DECIMAL;
    BigDecimal result =
        ((BigDecimal) sum)
            .divide(BigDecimal.valueOf(count), isDecimal ? type.scale() : 0, RoundingMode.HALF_UP);
    if (isDecimal
        ? result.precision() > type.precision()
        : result.unscaledValue().bitLength() >= Long.SIZE) {
      throw new WinnowException(
          SqlState.NUMBER_OUT_OF_RANGE,
          call.function() + " gave " + result + ", which does not fit " + type + ".");
    }
    return isDecimal ? result : Long.valueOf(result.longValue());
  }
}
