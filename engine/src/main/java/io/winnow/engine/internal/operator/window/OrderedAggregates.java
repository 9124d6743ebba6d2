package io.winnow.engine.internal.operator.window;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.operator.window.WindowPartition.Span;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowFunction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The aggregates that need all of a frame's values, in order. */
final class OrderedAggregates {
  private final WindowPartition partition;
  private final WindowCall call;
  private final Cancellation cancellation;
  private List<Span> lastFrame = List.of();
  private @Nullable Object lastValue;

  OrderedAggregates(WindowPartition partition, Cancellation cancellation) {
    this.partition = partition;
    this.call = partition.call();
    this.cancellation = cancellation;
  }

  @Nullable Object valueAt(int row) {
    List<Span> frame = partition.frame(row);
    if (!frame.equals(lastFrame)) {
      cancellation.check();
      List<Integer> rows = counted(frame);
      lastValue = rows.isEmpty() ? null : aggregate(rows);
      lastFrame = frame;
    }
    return lastValue;
  }

  private List<Integer> counted(List<Span> frame) {
    WindowFunction function = call.function();
    int decisive =
        function == WindowFunction.STRING_AGG || function == WindowFunction.ARRAY_AGG ? 0 : 1;
    boolean keepsNulls = function == WindowFunction.ARRAY_AGG && !call.ignoreNulls();
    Set<@Nullable Object> seen = new TreeSet<>(ValueOrder::compare);
    return frame.stream()
        .flatMap(span -> IntStream.range(span.from(), span.to()).boxed())
        .filter(row -> keepsNulls || partition.argument(row, decisive) != null)
        .filter(row -> !call.distinct() || seen.add(partition.argument(row, 0)))
        .toList();
  }

  private @Nullable Object aggregate(List<Integer> rows) {
    Comparator<Integer> byKey =
        (a, b) -> ValueOrder.compare(partition.argument(a, 1), partition.argument(b, 1));
    return switch (call.function()) {
      case STRING_AGG -> join(rows);
      case ARRAY_AGG -> rows.stream().map(row -> partition.argument(row, 0)).toList();
      case ARG_MIN -> partition.argument(Collections.min(rows, byKey), 0);
      case ARG_MAX -> partition.argument(Collections.max(rows, byKey), 0);
      case PERCENTILE_DISC -> {
        int rank =
            fraction()
                .multiply(BigDecimal.valueOf(rows.size()))
                .setScale(0, RoundingMode.CEILING)
                .intValue();
        yield partition.argument(rows.get(Math.max(0, rank - 1)), 1);
      }
      default -> interpolate(rows);
    };
  }

  private String join(List<Integer> rows) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.size(); i++) {
      Object separator = call.argumentCount() > 1 ? partition.argument(rows.get(i), 1) : ",";
      text.append(i == 0 || separator == null ? "" : separator)
          .append(partition.argument(rows.get(i), 0));
    }
    return text.toString();
  }

  private Double interpolate(List<Integer> rows) {
    double position = fraction().doubleValue() * (rows.size() - 1);
    double low = (Double) requireNonNull(partition.argument(rows.get((int) position), 1));
    double high =
        (Double) requireNonNull(partition.argument(rows.get((int) Math.ceil(position)), 1));
    return low == high ? low : low + (high - low) * (position - Math.floor(position));
  }

  /** Validation has checked that it is a constant from 0 to 1. */
  private BigDecimal fraction() {
    return new BigDecimal(String.valueOf(partition.argument(0, 0)));
  }
}
