package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Source;
import java.io.Reader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stream of blocks. It is a single unit, so it stays on the consumer's thread.
 *
 * @param offset how many rows to skip
 */
record StreamSource(Supplier<BlockStream> opener, long offset) implements Source {
  @Override
  public long unitCount() {
    return 1;
  }

  @Override
  public long rowCount() {
    return 0;
  }

  @Override
  public Reader newReader() {
    return new Reader() {
      private final Batch batch = new Batch();
      private final BlockStream stream = opener.get();
      private long rowsToSkip = offset;
      private boolean ended;

      @Override
      public Batch read(long unit) {
        Batch first = more();
        return first == null ? batch : first;
      }

      @Override
      public @Nullable Batch more() {
        VectorBlock block = ended ? null : stream.next();
        if (block == null) {
          ended = true;
          return null;
        }
        int skipped = (int) Math.min(rowsToSkip, block.rowCount());
        rowsToSkip -= skipped;
        batch.reset(block).slice(skipped, block.rowCount());
        return batch;
      }

      @Override
      public void close() {
        stream.close();
      }
    };
  }
}
