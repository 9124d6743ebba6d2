package io.winnow.benchmarks.data;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.type.Field;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * A generated table.
 *
 * @param batches gives the same rows each time; a batch may have any size
 */
public record TableData(String name, List<Field> fields, Supplier<Iterator<VectorBlock>> batches) {
  public static final int BATCH_ROWS = 65_536;

  /** Makes the columns of one batch. */
  public interface BatchMaker {
    List<Vector> make(long firstRow, int rowCount);
  }

  /** A table in batches of {@link #BATCH_ROWS}, which is what pyarrow and pandas write. */
  public static TableData of(String name, List<Field> fields, long rowCount, BatchMaker maker) {
    return new TableData(
        name,
        fields,
        () ->
            LongStream.iterate(0, first -> first < rowCount, first -> first + BATCH_ROWS)
                .mapToObj(
                    first -> {
                      int count = (int) Math.min(BATCH_ROWS, rowCount - first);
                      return new VectorBlock(count, maker.make(first, count));
                    })
                .iterator());
  }
}
