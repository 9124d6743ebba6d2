package io.winnow.store.internal.scan;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.store.internal.decode.BufferSpace;
import org.jspecify.annotations.Nullable;

/** Moves among the files of a table, holding one at a time. */
final class TableReader implements BlockReader {
  private final FileTable table;
  private final BufferSpace space = BufferSpace.recycled();
  private @Nullable FileCursor cursor;
  private int file = -1;

  TableReader(FileTable table) {
    this.table = table;
  }

  @Override
  public TableBlock read(long blockIndex) {
    int wanted = table.index().partOf(blockIndex);
    if (cursor == null || wanted != file) {
      checkUnchanged();
      close();
      file = wanted;
      cursor = new FileCursor(table, file, space);
    }
    return new FileBlock(cursor, blockIndex - table.index().firstBlock(file));
  }

  @Override
  public void checkUnchanged() {
    try {
      if (cursor != null) {
        cursor.checkUnchanged();
      }
    } catch (InternalError fault) {
      throw explain(fault);
    }
  }

  @Override
  public WinnowException explain(InternalError fault) {
    if (file < 0) {
      return BlockReader.super.explain(fault);
    }
    WinnowException error =
        table
            .file(file)
            .data()
            .place()
            .error(
                SqlState.IO_ERROR,
                "the file was cut short, or its disk failed, while it was read. Run the query again.");
    error.addSuppressed(fault);
    return error;
  }

  @Override
  public void close() {
    FileCursor held = cursor;
    cursor = null;
    if (held != null) {
      held.close();
    }
  }
}
