package io.winnow.engine.internal.operator;

import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableScanner;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Source;
import java.io.Reader;
import java.util.concurrent.atomic.LongAdder;

/** A table's blocks. */
record TableScanSource(Table table, TableScanner scanner, LongAdder blocksRead) implements Source {
  @Override
  public long unitCount() {
    return table.blockCount();
  }

  @Override
  public long rowCount() {
    return table.rowCount();
  }

  @Override
  public long endOfRun(long unit) {
    return table.endOfRun(unit);
  }

  @Override
  public Reader newReader() {
    Batch batch = new Batch();
    BlockReader blocks = scanner.newReader();
    return new Reader() {
      @Override
      public Batch read(long unit) {
        blocksRead.increment();
        return batch.reset(blocks.read(unit));
      }

      @Override
      public void checkUnchanged() {
        blocks.checkUnchanged();
      }

      @Override
      public void close() {
        blocks.close();
      }
    };
  }
}
