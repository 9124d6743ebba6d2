package io.winnow.engine.internal.kernel;

/** Any BOOLEAN expression, through the evaluator. */
record GeneralLeaf(KernelOperand condition) implements CompiledLeaf {
  @Override
  public Kernel newKernel(KernelScratch scratch) {
    return (block, input, inputCount, passed) -> {
      int count = Bitmaps.list(input, block.rowCount(), scratch.rows);
      Bitmaps.clear(passed, block.rowCount());
      scratch.workspace.recycle();
      condition.addTrueRows(block, scratch.rows, count, passed, scratch.workspace);
    };
  }

  @Override
  public double estimatedNanosPerRow() {
    return 1 + condition.estimatedNanosPerRow();
  }

  @Override
  public boolean isSpecialised() {
    return false;
  }
}
