package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.Stage;
import io.winnow.engine.internal.runtime.TestedColumn;
import java.util.function.IntFunction;

/** Narrows batches to the rows that pass a tree, and adds a column for each mark. */
final class FilterStage implements Stage {
  private final BlockFilter.Worker worker;
  private final int inputWidth;
  private final int markCount;
  private final Batch marked = new Batch();

  FilterStage(BlockFilter filter, int inputWidth, int markCount) {
    this.worker = filter.newWorker();
    this.inputWidth = inputWidth;
    this.markCount = markCount;
  }

  @Override
  public Batch process(Batch input) {
    Block block = input.block();
    long[] rows = input.copyOfBits();
    input.select(rows, worker.apply(block, rows));
    if (markCount == 0 || input.count() == 0) {
      return input;
    }
    IntFunction<Column> newColumn =
        index -> index < inputWidth ? block.column(index) : mark(index - inputWidth, block);
    return marked.mirror(input, new LazyBlock(block.rowCount(), inputWidth + markCount, newColumn));
  }

  private Column mark(int markIndex, Block block) {
    return new TestedColumn(marked, rows -> worker.mark(markIndex, block, rows));
  }
}
