package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.rowstore.StoredRows;
import org.jspecify.annotations.Nullable;

/** Up to a block of a store's rows. */
public final class StoredBlock implements Block {
  private final int number;
  private final StoredRows rows;
  private final @Nullable Vector[] columns;

  public StoredBlock(int number, StoredRows rows) {
    this.number = number;
    this.rows = rows;
    this.columns = new Vector[rows.width()];
  }

  /** Its place among the blocks of its source. */
  public int number() {
    return number;
  }

  @Override
  public int rowCount() {
    return rows.rowCount();
  }

  @Override
  public Vector column(int index) {
    Vector column = columns[index];
    if (column == null) {
      column = rows.decode(index, ArrayPool.NONE);
      columns[index] = column;
    }
    return column;
  }
}
