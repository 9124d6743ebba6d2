package io.winnow.store.internal.scan;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.format.BatchLocation;
import org.jspecify.annotations.Nullable;

/** Some rows of one batch, under the columns of the table. */
final class FileBlock implements TableBlock {
  private final FileCursor cursor;
  private final long block;
  private final int batch;
  private final long firstRow;
  private final int rowCount;
  private final @Nullable Column[] columns;

  /** The block is numbered within its file. */
  FileBlock(FileCursor cursor, long block) {
    this.cursor = cursor;
    this.block = block;
    BlockIndex batches = cursor.data().batches();
    this.batch = batches.partOf(block);
    BatchLocation location = cursor.data().layout().batches().get(batch);
    this.firstRow = (block - batches.firstBlock(batch)) * location.blockRows();
    this.rowCount = (int) Math.min(location.blockRows(), location.rowCount() - firstRow);
    this.columns = new Column[cursor.fields().size()];
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public Column column(int index) {
    Column column = columns[index];
    if (column == null) {
      column = read(index);
      columns[index] = column;
    }
    return column;
  }

  @Override
  public @Nullable ColumnStatistics knownStatistics(int column) {
    int fileColumn = cursor.mapping().fileColumn(column);
    return fileColumn == ColumnMapping.ABSENT
        ? constant(column).statistics()
        : cursor.data().statistics().get(fileColumn, block);
  }

  @Override
  public ColumnStatistics gatherStatistics(int column) {
    ColumnStatistics known = knownStatistics(column);
    return known != null
        ? known
        : cursor
            .data()
            .statistics()
            .gather(cursor.mapping().fileColumn(column), block, column(column));
  }

  private Column read(int index) {
    int fileColumn = cursor.mapping().fileColumn(index);
    if (fileColumn == ColumnMapping.ABSENT) {
      return constant(index);
    }
    ArrowField field = cursor.data().columns().get(fileColumn);
    Column column = cursor.batch(batch).column(field, firstRow, rowCount);
    if (!cursor.mapping().isRetyped(index)) {
      return column;
    }
    ObjectVector nested = (ObjectVector) column.toVector();
    return new ObjectVector(
        cursor.fields().get(index).type(), rowCount, nested.values(), nested.validity());
  }

  private ConstantColumn constant(int column) {
    return new ConstantColumn(cursor.constant(column), rowCount);
  }
}
