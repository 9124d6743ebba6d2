package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Source;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * A table's blocks for a top-N, without the rows beyond its cutoff. When the best rows lie at the
 * table's end, as the latest ones of a log do, it reads the blocks from last to first.
 */
final class CutoffScan implements Source {
  private final Source table;
  private final TopNCutoff cutoff;
  private final boolean usesStatistics;
  private final boolean isBackwards;

  /**
   * @param table gives one batch of a {@link TableBlock} for each unit
   */
  CutoffScan(Source table, TopNCutoff cutoff, boolean usesStatistics) {
    this.table = table;
    this.cutoff = cutoff;
    this.usesStatistics = usesStatistics;
    this.isBackwards = usesStatistics && table.unitCount() > 2 && lastBlockBeatsFirst();
  }

  boolean isBackwards() {
    return isBackwards;
  }

  private boolean lastBlockBeatsFirst() {
    try (Reader reader = table.newReader()) {
      Object worstOfLast = cutoff.worstOf(statistics(reader.read(table.unitCount() - 1)));
      return cutoff.isAllBeyond(statistics(reader.read(0)), worstOfLast);
    }
  }

  private ColumnStatistics statistics(Batch batch) {
    TableBlock block = (TableBlock) batch.block();
    ColumnStatistics known = block.knownStatistics(cutoff.tableColumn());
    return known != null ? known : block.gatherStatistics(cutoff.tableColumn());
  }

  @Override
  public long unitCount() {
    return table.unitCount();
  }

  @Override
  public long rowCount() {
    return table.rowCount();
  }

  @Override
  public long endOfRun(long unit) {
    if (!isBackwards) {
      return table.endOfRun(unit);
    }
    long first = blockOf(unit);
    while (first > 0 && table.endOfRun(first - 1) > first) {
      first--;
    }
    return blockOf(first) + 1;
  }

  private long blockOf(long unit) {
    return isBackwards ? table.unitCount() - 1 - unit : unit;
  }

  @Override
  public Reader newReader() {
    return new CuttingReader();
  }

  private final class CuttingReader implements Reader {
    private final Reader blocks = table.newReader();
    private @Nullable KernelScratch scratch;

    @Override
    public Batch read(long unit) {
      Batch batch = blocks.read(blockOf(unit));
      TopNCutoff.Bound bound = cutoff.bound();
      if (bound == null) {
        return batch;
      }
      if (usesStatistics && cutoff.isAllBeyond(statistics(batch), bound.value())) {
        return batch.clear();
      }
      if (scratch == null) {
        scratch = new KernelScratch();
      }
      long[] rows = batch.copyOfBits();
      long[] beyond = new long[rows.length];
      bound.beyond().newKernel(scratch).select(batch.block(), rows, batch.count(), beyond);
      for (int word = 0; word < rows.length; word++) {
        rows[word] &= ~beyond[word];
      }
      batch.select(rows, Bits.count(rows));
      return batch;
    }

    @Override
    public void checkUnchanged() {
      blocks.checkUnchanged();
    }

    @Override
    public void close() {
      blocks.close();
    }
  }
}
