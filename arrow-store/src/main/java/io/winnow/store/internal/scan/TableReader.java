package io.winnow.store.internal.scan;

import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.store.internal.cache.BlockCache;
import io.winnow.store.internal.cache.BuildBudget;
import io.winnow.store.internal.cache.ColumnAccess;
import io.winnow.store.internal.cache.ColumnSource;
import io.winnow.store.internal.decode.BlockArena;
import io.winnow.store.internal.decode.BufferSpace;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Moves among the files of a table, holding one at a time. */
final class TableReader implements BlockReader {
  private final FileTable table;

  /** Null for a sample. */
  private final @Nullable FileScanner scanner;

  private final BitSet expectedColumns;
  private final BuildBudget budget = new BuildBudget(System::nanoTime);
  private final BufferSpace space = BufferSpace.recycled();
  private final BlockArena arena = new BlockArena();
  private @Nullable FileCursor cursor;
  private int file = -1;

  TableReader(FileTable table, @Nullable FileScanner scanner, BitSet expectedColumns) {
    this.expectedColumns = expectedColumns;
    this.table = table;
    this.scanner = scanner;
  }

  @Override
  public TableBlock read(long blockIndex) {
    int wanted = table.index().partOf(blockIndex);
    if (cursor == null || wanted != file) {
      checkUnchanged();
      close();
      file = wanted;
      cursor = new FileCursor(table, file, this);
    }
    cursor.leaveBlock();
    arena.reset();
    return new FileBlock(cursor, blockIndex - table.index().firstBlock(file));
  }

  BitSet expectedColumns() {
    return expectedColumns;
  }

  BufferSpace space() {
    return space;
  }

  BlockArena arena() {
    return arena;
  }

  @Nullable ColumnAccess access(ColumnSource source) {
    return scanner == null
        ? BlockCache.shared().peek(source)
        : BlockCache.shared().use(source, scanner.queryNumber(), budget);
  }

  void count(boolean fromCache) {
    if (scanner != null) {
      scanner.count(fromCache);
    }
  }

  @Override
  public void checkUnchanged() {
    if (cursor != null) {
      cursor.checkUnchanged();
    }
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
