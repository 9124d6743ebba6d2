package io.winnow.engine.internal.runtime;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.memory.VectorOperations;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows held in memory, a vector to a column, of any length.
 *
 * @param columns null for those that nothing above needs
 */
public record MaterializedRows(int rowCount, @Nullable Vector[] columns) {
  public Vector column(int index) {
    return requireNonNull(columns[index]);
  }

  /**
   * Resets a batch to up to a block of these rows, of which a column is gathered when it is asked
   * for.
   *
   * @param before the batch's first columns, which are NULL
   */
  public Batch show(Batch batch, int[] rows, int from, int to, List<Field> before) {
    int[] slice = Arrays.copyOfRange(rows, from, to);
    IntFunction<Column> newColumn =
        index -> {
          if (index < before.size()) {
            return VectorOperations.nulls(before.get(index).type(), slice.length);
          }
          Vector values = column(index - before.size());
          return LazyColumn.mapped(values.type(), batch, slice, values::gather);
        };
    return batch.reset(new LazyBlock(slice.length, before.size() + columns.length, newColumn));
  }
}
