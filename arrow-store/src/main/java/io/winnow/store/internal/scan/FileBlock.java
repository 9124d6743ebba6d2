package io.winnow.store.internal.scan;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.jit.Uninlined;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.LeafAnswers;
import io.winnow.core.internal.table.LeafKey;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.core.internal.table.WidenedColumn;
import io.winnow.store.internal.cache.AnswerAccess;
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
    if (cursor.failure(column) != null) {
      return null;
    }
    int fileColumn = cursor.mapping().fileColumn(column);
    if (fileColumn == ColumnMapping.ABSENT) {
      return constant(column).statistics();
    }
    ColumnStatistics stored = cursor.data().statistics().get(fileColumn, block);
    return stored == null ? null : widened(stored, column);
  }

  @Override
  public ColumnStatistics gatherStatistics(int column) {
    ColumnStatistics known = knownStatistics(column);
    if (known != null) {
      return known;
    }
    Column values = column(column);
    int fileColumn = cursor.mapping().fileColumn(column);
    // Statistics are kept in the file's type, which no other file changes.
    if (cursor.mapping().widening(column) != null) {
      values = values instanceof WidenedColumn widened ? widened.stored() : readStored(fileColumn);
    }
    return widened(cursor.data().statistics().gather(fileColumn, block, values), column);
  }

  @Override
  public @Nullable LeafAnswers answers(LeafKey key) {
    AnswerAccess access = cursor.answers(key);
    return access == null ? null : access.at(block);
  }

  private ColumnStatistics widened(ColumnStatistics stored, int column) {
    Widening widening = cursor.mapping().widening(column);
    return widening == null ? stored : widening.apply(stored);
  }

  private Column read(int index) {
    WinnowException failure = cursor.failure(index);
    if (failure != null) {
      throw failure;
    }
    int fileColumn = cursor.mapping().fileColumn(index);
    if (fileColumn == ColumnMapping.ABSENT) {
      return constant(index);
    }
    Widening widening = cursor.mapping().widening(index);
    Column stored = readStored(fileColumn);
    return widening == null ? stored : widening.apply(stored, cursor.data().placeOf(fileColumn));
  }

  private Column readStored(int fileColumn) {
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
    return column;
  }

  private ConstantColumn constant(int column) {
    return new ConstantColumn(cursor.constant(column), rowCount);
  }
}
