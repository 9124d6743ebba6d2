package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;

/** IS NULL or IS NOT NULL. Of a stored column it reads only the validity. */
record NullLeaf(KernelOperand operand, boolean wantsNull) implements CompiledLeaf {
  @Override
  public Kernel newKernel(KernelScratch scratch) {
    return (block, input, inputCount, passed) -> select(block, input, passed, scratch);
  }

  private void select(Block block, long[] input, long[] passed, KernelScratch scratch) {
    int rowCount = block.rowCount();
    Column stored = operand.stored(block);
    long[] validity;
    if (stored != null) {
      validity = stored.validity();
    } else {
      int count = Bitmaps.list(input, rowCount, scratch.rows);
      scratch.workspace.recycle();
      validity = operand.evaluate(block, scratch.rows, count, scratch.workspace).validity();
      if (validity != null) {
        Bitmaps.spread(validity, input, rowCount, passed);
        validity = passed;
      }
    }
    Bitmaps.restrict(input, validity == null ? input : validity, wantsNull, rowCount, passed);
  }

  @Override
  public double estimatedNanosPerRow() {
    return 0.05 + operand.estimatedNanosPerRow();
  }

  @Override
  public boolean isSpecialised() {
    return true;
  }
}
