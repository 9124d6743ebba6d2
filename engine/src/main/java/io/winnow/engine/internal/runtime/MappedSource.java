package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.Block;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A source's whole batches with other columns.
 *
 * @param change is given a block, and the batch that will hold the result
 */
public record MappedSource(Source source, BiFunction<Block, Batch, Block> change)
    implements Source {
  @Override
  public long unitCount() {
    return source.unitCount();
  }

  @Override
  public long rowCount() {
    return source.rowCount();
  }

  @Override
  public boolean hasLargeUnits() {
    return source.hasLargeUnits();
  }

  @Override
  public Reader newReader() {
    Reader reader = source.newReader();
    return new Reader() {
      @Override
      public Batch read(long unit) {
        return map(reader.read(unit));
      }

      @Override
      public @Nullable Batch more() {
        Batch batch = reader.more();
        return batch == null ? null : map(batch);
      }

      @Override
      public void close() {
        reader.close();
      }
    };
  }

  private Batch map(Batch batch) {
    return batch.reset(change.apply(batch.block(), batch));
  }
}
