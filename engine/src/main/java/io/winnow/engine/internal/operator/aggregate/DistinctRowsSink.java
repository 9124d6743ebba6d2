package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.RowPositions;
import io.winnow.engine.internal.runtime.Sink;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds the distinct rows of one input, which are keys and then values, to the aggregates that
 * wanted them.
 */
final class DistinctRowsSink implements Sink {
  /** Later than any row's, since the groups have their positions already. */
  private static final long LAST_POSITION = (1L << RowPositions.BITS) - Block.MAX_ROWS;

  private final AggregateInput input;
  private final int keyCount;
  private final PartialAggregation groups;
  private final ArrayPool arrays = new ArrayPool();

  DistinctRowsSink(AggregateInput input, int keyCount, PartialAggregation groups) {
    this.input = input;
    this.keyCount = keyCount;
    this.groups = groups;
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    arrays.recycle();
    List<Vector> columns = new ArrayList<>();
    for (int column = 0; column < keyCount + input.values().size(); column++) {
      columns.add(batch.gather(column, arrays));
    }
    List<Vector> values = columns.subList(keyCount, columns.size());
    long[] valid =
        VectorOperations.commonValidity(
            input.shape().nulls().deciding(values, values.size()), batch.count());
    int count = valid == null ? batch.count() : Bits.count(valid);
    if (valid != null) {
      int[] places = arrays.ints(count);
      Bits.toRows(valid, places);
      columns.replaceAll(column -> column.gather(places, count, arrays));
    }
    if (count > 0) {
      int[] rowGroups =
          groups.begin(
              columns.subList(0, keyCount), Vectors.blockRows(), count, LAST_POSITION, arrays);
      input.addTo(groups.table(), columns.subList(keyCount, columns.size()), rowGroups, count);
      groups.end();
    }
  }
}
