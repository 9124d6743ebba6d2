package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** A column of a batch whose values are fetched or computed only for the rows asked for. */
public abstract class LazyColumn implements Column {
  private final DataType type;
  private final Batch batch;

  protected LazyColumn(DataType type, Batch batch) {
    this.type = type;
    this.batch = batch;
  }

  /** Row i is row {@code sourceRows[i]} of the source, until the batch is reset. */
  public static Column mapped(DataType type, Batch batch, int[] sourceRows, Gatherer source) {
    return new LazyColumn(type, batch) {
      @Override
      public Vector gather(int[] rows, int count, ArrayPool pool) {
        if (rows == Vectors.blockRows()) {
          return source.gather(sourceRows, count, pool);
        }
        int[] mapped = pool.ints(count);
        for (int i = 0; i < count; i++) {
          mapped[i] = sourceRows[rows[i]];
        }
        return source.gather(mapped, count, pool);
      }
    };
  }

  /** Anything that gives values by row number, as {@link Column#gather} does. */
  public interface Gatherer {
    Vector gather(int[] rows, int count, ArrayPool pool);
  }

  /** For each of a block's rows, its place among the given ones; 0 if it is not among them. */
  public static int[] positionsOf(int[] rows, int count, int blockRows) {
    int[] positions = new int[blockRows];
    for (int i = 0; i < count; i++) {
      positions[rows[i]] = i;
    }
    return positions;
  }

  @Override
  public final DataType type() {
    return type;
  }

  @Override
  public final int size() {
    return batch.block().rowCount();
  }

  @Override
  public final long @Nullable [] validity() {
    return toVector().validity();
  }

  @Override
  public abstract Vector gather(int[] rows, int count, ArrayPool pool);

  @Override
  public final Vector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public final Vector toVector() {
    return toVector(ArrayPool.NONE);
  }

  /** Rows that are no longer selected hold arbitrary values. */
  @Override
  public final Vector toVector(ArrayPool pool) {
    Vector selected = gather(batch.rows(), batch.count(), pool);
    return batch.isWhole()
        ? selected
        : selected.gather(positionsOf(batch.rows(), batch.count(), size()), size(), pool);
  }
}
