package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.operator.window.WindowPartition.Span;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The value of a window function for each row of a partition. */
final class WindowValues {
  private final WindowPartition partition;

  /** The rows that LAG, FIRST_VALUE and their like may pick, ascending. */
  private final int[] candidates;

  private WindowValues(WindowPartition partition) {
    this.partition = partition;
    this.candidates =
        IntStream.range(0, partition.size())
            .filter(row -> !partition.call().ignoreNulls() || partition.argument(row, 0) != null)
            .toArray();
  }

  static IntFunction<@Nullable Object> of(WindowPartition partition, Cancellation cancellation) {
    WindowValues values = new WindowValues(partition);
    int size = partition.size();
    return switch (partition.call().function()) {
      case ROW_NUMBER -> row -> row + 1L;
      case RANK -> row -> partition.peers(row).from() + 1L;
      case DENSE_RANK -> row -> partition.peerGroup(row) + 1L;
      case PERCENT_RANK -> row -> partition.peers(row).from() / Math.max(1.0, size - 1.0);
      case CUME_DIST -> row -> partition.peers(row).to() / (double) size;
      case NTILE -> values::tile;
      case LAG -> row -> values.neighbour(row, -1);
      case LEAD -> row -> values.neighbour(row, 1);
      case FIRST_VALUE -> row -> values.nth(row, 1);
      case LAST_VALUE ->
          row -> values.nth(row, partition.frame(row).stream().mapToLong(values::countIn).sum());
      case NTH_VALUE -> row -> values.nth(row, values.positive(row, 1));
      case STRING_AGG, ARRAY_AGG, PERCENTILE_CONT, PERCENTILE_DISC, ARG_MIN, ARG_MAX ->
          new OrderedAggregates(partition, cancellation)::valueAt;
      default -> new FrameAggregates(partition, cancellation)::valueAt;
    };
  }

  private long positive(int row, int argument) {
    Object value = partition.argument(row, argument);
    if (!(value instanceof Number number) || number.longValue() < 1) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          partition.call().function() + " needs a number above 0, not " + value + ".");
    }
    return number.longValue();
  }

  /** The first tiles take one row more when the rows do not divide evenly. */
  private Long tile(int row) {
    long tiles = positive(row, 0);
    long small = partition.size() / tiles;
    long largeTiles = partition.size() % tiles;
    long inLarge = largeTiles * (small + 1);
    return 1 + (row < inLarge ? row / (small + 1) : largeTiles + (row - inLarge) / small);
  }

  private @Nullable Object neighbour(int row, int direction) {
    int argumentCount = partition.call().argumentCount();
    if (!((argumentCount > 1 ? partition.argument(row, 1) : Long.valueOf(1))
        instanceof Number distance)) {
      return null;
    }
    long steps = distance.longValue() * direction;
    if (steps == 0) {
      return partition.argument(row, 0);
    }
    long target = steps < 0 ? candidatesBefore(row) + steps : candidatesBefore(row + 1) + steps - 1;
    if (target >= 0 && target < candidates.length) {
      return partition.argument(candidates[(int) target], 0);
    }
    return argumentCount > 2 ? partition.argument(row, 2) : null;
  }

  private @Nullable Object nth(int row, long position) {
    long remaining = position;
    for (Span span : partition.frame(row)) {
      if (remaining >= 1 && remaining <= countIn(span)) {
        return partition.argument(
            candidates[candidatesBefore(span.from()) + (int) remaining - 1], 0);
      }
      remaining -= countIn(span);
    }
    return null;
  }

  private int countIn(Span span) {
    return candidatesBefore(span.to()) - candidatesBefore(span.from());
  }

  private int candidatesBefore(int row) {
    int found = Arrays.binarySearch(candidates, row);
    return found >= 0 ? found : -found - 1;
  }
}
