package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.runtime.Batch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a batch that count towards a feed.
 *
 * @param groups null when all are in group 0
 */
record AggregateRows(List<Vector> arguments, int @Nullable [] groups, int count) {
  /** Those that pass the feed's filter and have no NULL argument. */
  static AggregateRows of(AggregateInput feed, Batch batch, int @Nullable [] groups) {
    int count = batch.count();
    if (feed.filter() == null && feed.arguments().isEmpty()) {
      return new AggregateRows(List.of(), groups, count);
    }
    int[] rows = batch.rows();
    int[] keptGroups = groups;
    if (feed.filter() != null) {
      int[] positions = new int[count];
      count = positionsOfTrue((LongVector) batch.evaluate(feed.filter()), positions);
      rows = pick(rows, positions, count);
      keptGroups = groups == null ? null : pick(groups, positions, count);
    }
    List<Vector> arguments = new ArrayList<>(feed.arguments().size());
    for (int i = 0; count > 0 && i < feed.arguments().size(); i++) {
      arguments.add(feed.arguments().get(i).evaluate(batch.block(), rows, count));
    }
    return new AggregateRows(arguments, keptGroups, count).withoutNulls();
  }

  private static int positionsOfTrue(LongVector truths, int[] positions) {
    int count = 0;
    for (int i = 0; i < truths.size(); i++) {
      positions[count] = i;
      count += truths.values()[i] != 0 && !truths.isNull(i) ? 1 : 0;
    }
    return count;
  }

  private static int[] pick(int[] values, int[] positions, int count) {
    int[] picked = new int[count];
    for (int i = 0; i < count; i++) {
      picked[i] = values[positions[i]];
    }
    return picked;
  }

  private AggregateRows withoutNulls() {
    long[] valid = VectorOperations.commonValidity(arguments, count);
    if (valid == null) {
      return this;
    }
    int[] positions = new int[count];
    int kept = Bits.toRows(valid, positions);
    return new AggregateRows(
        arguments.stream().map(argument -> argument.gather(positions, kept)).toList(),
        groups == null ? null : pick(groups, positions, kept),
        kept);
  }
}
