package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Source;
import java.io.Reader;
import java.util.List;

/** Constant rows. */
record ValuesSource(List<VectorBlock> blocks) implements Source {
  @Override
  public long unitCount() {
    return blocks.size();
  }

  @Override
  public long rowCount() {
    return blocks.stream().mapToLong(VectorBlock::rowCount).sum();
  }

  @Override
  public Reader newReader() {
    Batch batch = new Batch();
    return unit -> batch.reset(blocks.get((int) unit));
  }
}
