package io.winnow.engine.internal.runtime;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.memory.VectorOperations;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows held in memory, a vector to a column, of any length.
 *
 * @param columns null for those that nothing above needs
 */
public record MaterializedRows(int rowCount, List<@Nullable Vector> columns) {
  public Vector column(int index) {
    return requireNonNull(columns.get(index));
  }

  /**
   * The given rows, in that order, with each column gathered when it is asked for.
   *
   * @param firstColumn the source's number for this set's column 0; columns before it are NULL
   */
  public Source toSource(int[] rows, int count, List<Field> fields, int firstColumn) {
    return new Source() {
      @Override
      public long unitCount() {
        return (count + (long) Block.MAX_ROWS - 1) / Block.MAX_ROWS;
      }

      @Override
      public long rowCount() {
        return count;
      }

      @Override
      public Reader newReader() {
        Batch batch = new Batch();
        return unit -> {
          int from = (int) (unit * Block.MAX_ROWS);
          int[] slice =
              Arrays.copyOfRange(rows, from, from + Math.min(count - from, Block.MAX_ROWS));
          IntFunction<Column> newColumn =
              index -> {
                DataType type = fields.get(index).type();
                return index < firstColumn
                    ? VectorOperations.nulls(type, slice.length)
                    : LazyColumn.mapped(type, batch, slice, column(index - firstColumn)::gather);
              };
          return batch.reset(new LazyBlock(slice.length, fields.size(), newColumn));
        };
      }
    };
  }
}
