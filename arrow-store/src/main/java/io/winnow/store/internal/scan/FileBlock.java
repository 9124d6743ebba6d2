package io.winnow.store.internal.scan;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.jit.Uninlined;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.store.internal.cache.ColumnAccess;
import org.jspecify.annotations.Nullable;

/** Some rows of one batch, or all those of a few small ones, under the columns of the table. */
final class FileBlock implements TableBlock {
  private final FileCursor cursor;
  private final long block;
  private final int group;
  private final long firstRow;
  private final int rowCount;
  private final @Nullable Column[] columns;

  /** The block is numbered within its file. */
  FileBlock(FileCursor cursor, long block) {
    this.cursor = cursor;
    this.block = block;
    BlockIndex blocks = cursor.data().blocks();
    this.group = blocks.partOf(block);
    BatchGroup batches = cursor.data().group(group);
    this.firstRow = (block - blocks.firstBlock(group)) * batches.blockRows();
    this.rowCount = (int) Math.min(batches.blockRows(), batches.rowCount() - firstRow);
    this.columns = new Column[cursor.fields().size()];
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public Column column(int index) {
    if (columns[index] == null) {
      Uninlined.run(() -> columns[index] = read(index));
    }
    return requireNonNull(columns[index]);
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
    ColumnAccess cached = cursor.cached(fileColumn);
    Column column = cached == null ? null : cached.get(block);
    cursor.reader().count(column != null);
    if (column != null) {
      return column;
    }
    column = cursor.read(group, fileColumn, firstRow, rowCount);
    if (cached != null) {
      cached.offer(block, column);
    }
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
