package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Column;
import io.winnow.engine.internal.expr.KeySet;

/** Whether a value may be among a join's build keys. */
record JoinKeysPredicate(KeySet keys) implements LeafPredicate {
  @Override
  public void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    Column column = operands[0];
    int rowCount = column.size();
    boolean isDense = 2 * inputCount > rowCount;
    int[] rows = isDense ? Bitmaps.ALL_ROWS : scratch.rows;
    int count = isDense ? rowCount : Bitmaps.list(input, rowCount, rows);
    // The join itself decides on decimals too wide for a long.
    if (!keys.isWorthTesting(inputCount) || !OrderedKeys.read(column, rows, count, scratch.keys)) {
      Bitmaps.fill(passed, rowCount);
      return;
    }
    if (isDense) {
      keys.test(scratch.keys, count, passed);
    } else {
      keys.test(scratch.keys, count, scratch.otherKeys());
      Bitmaps.spread(scratch.otherKeys(), input, rowCount, passed);
    }
    keys.observe(inputCount, Bitmaps.keep(input, passed, false, rowCount, passed));
  }

  @Override
  public double estimatedNanosPerRow() {
    return 2;
  }
}
