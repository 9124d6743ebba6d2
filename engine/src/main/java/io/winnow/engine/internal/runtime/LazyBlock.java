package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A block whose columns are made when they are first asked for. */
public final class LazyBlock implements Block {
  private final int rowCount;
  private final IntFunction<Column> newColumn;
  private final @Nullable Column[] columns;

  public LazyBlock(int rowCount, int columnCount, IntFunction<Column> newColumn) {
    this.rowCount = rowCount;
    this.newColumn = newColumn;
    this.columns = new Column[columnCount];
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public Column column(int index) {
    Column column = columns[index];
    if (column == null) {
      column = newColumn.apply(index);
      columns[index] = column;
    }
    return column;
  }
}
