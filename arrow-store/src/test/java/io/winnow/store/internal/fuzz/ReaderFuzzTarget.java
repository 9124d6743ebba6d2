package io.winnow.store.internal.fuzz;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.store.internal.MemoryFile;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.scan.FileTable;
import io.winnow.store.internal.scan.TableFile;
import io.winnow.store.internal.scan.TableSchema;
import java.util.ArrayList;
import java.util.List;

/** Reads any bytes as a table. They must give rows, or our own error naming the file. */
public final class ReaderFuzzTarget {
  /** Runs and NULLs can honestly declare any number of rows in a few bytes. */
  private static final int MAX_BLOCKS = 4;

  private static final int MAX_VALUES_PER_BLOCK = 100_000;

  private ReaderFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] content) {
    isReadable(content);
  }

  static boolean isReadable(byte[] content) {
    List<TableFile> files = new ArrayList<>();
    try {
      files.add(new MemoryFile(content, content.length % 3 != 0).read(ByteRange.ALL));
      Table table = new FileTable("t", TableSchema.of(files), files);
      try (BlockReader reader = table.newReader()) {
        for (long index = 0; index < Math.min(table.blockCount(), MAX_BLOCKS); index++) {
          TableBlock block = reader.read(index);
          int columns = Math.min(table.fields().size(), MAX_VALUES_PER_BLOCK / block.rowCount());
          Tables.rows(block, table.fields().subList(0, columns));
        }
      }
      return true;
    } catch (WinnowException e) {
      if (!e.getMessage().startsWith(MemoryFile.NAME)) {
        throw e;
      }
      return false;
    } finally {
      files.forEach(file -> file.data().release());
    }
  }
}
