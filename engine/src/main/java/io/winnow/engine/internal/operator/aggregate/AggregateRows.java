package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.runtime.Batch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Those rows of a batch that count towards some aggregates.
 *
 * @param groups null when all are in group 0
 * @param rows their numbers in the block
 */
record AggregateRows(List<Vector> values, int @Nullable [] groups, int[] rows, int count) {
  /** Those that pass the input's filter and are not ruled out by a NULL. */
  static AggregateRows of(
      AggregateInput input, Batch batch, int @Nullable [] groups, Workspace workspace) {
    int count = batch.count();
    if (input.filter() == null) {
      // Counting needs no list of the rows.
      return groups == null && input.values().isEmpty()
          ? new AggregateRows(List.of(), null, Vectors.blockRows(), count)
          : evaluate(input, batch.block(), groups, batch.rows(), count, workspace);
    }
    long[] selected = batch.copyOfBits();
    long[] passed = input.filter().select(batch.block(), selected, workspace);
    count = Bits.count(passed);
    if (count == 0 || (groups == null && input.values().isEmpty())) {
      return new AggregateRows(List.of(), null, Vectors.blockRows(), count);
    }
    int[] rows = workspace.ints(count);
    Bits.toRows(passed, rows);
    int[] keptGroups =
        groups == null
            ? null
            : pick(
                groups,
                batch.isWhole() ? rows : Bits.placesAmong(passed, selected, workspace.ints(count)),
                count,
                workspace);
    return evaluate(input, batch.block(), keptGroups, rows, count, workspace);
  }

  private static AggregateRows evaluate(
      AggregateInput input,
      Block block,
      int @Nullable [] groups,
      int[] rows,
      int count,
      Workspace workspace) {
    List<Vector> values = new ArrayList<>(input.values().size() + 1);
    for (Evaluator value : input.values()) {
      values.add(value.evaluate(block, rows, count, workspace));
    }
    long[] valid =
        VectorOperations.commonValidity(
            input.shape().nulls().deciding(values, input.shape().argumentCount()), count);
    if (valid == null) {
      return new AggregateRows(values, groups, rows, count);
    }
    int[] places = workspace.ints(count);
    int kept = Bits.toRows(valid, places);
    values.replaceAll(value -> value.gather(places, kept, workspace));
    return new AggregateRows(
        values,
        groups == null ? null : pick(groups, places, kept, workspace),
        pick(rows, places, kept, workspace),
        kept);
  }

  private static int[] pick(int[] values, int[] places, int count, ArrayPool pool) {
    int[] picked = pool.ints(count);
    for (int i = 0; i < count; i++) {
      picked[i] = values[places[i]];
    }
    return picked;
  }
}
