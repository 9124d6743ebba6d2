package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.engine.internal.expr.KeySet;

/** Whether a value may be among a join's build keys. */
record JoinKeysPredicate(KeySet keys) implements LeafPredicate {
  /** From one row in so many, testing them all is quicker than listing them. */
  private static final int DENSE_SHARE = 3;

  @Override
  public void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    Column column = operands[0];
    int rowCount = column.size();
    if (column instanceof SlicedColumn sliced
        && !keys.mayHaveAny(sliced.leastKey(), sliced.greatestKey())) {
      Bitmaps.clear(passed, rowCount);
    } else if (!keys.isWorthTesting(inputCount)
        || !test(column, input, inputCount, passed, scratch)) {
      Bitmaps.fill(passed, rowCount);
      return;
    }
    keys.observe(inputCount, Bitmaps.keep(input, passed, false, rowCount, passed));
  }

  /** False for decimals too wide for a long, on which the join itself decides. */
  private boolean test(
      Column column, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    int rowCount = column.size();
    if (column instanceof SlicedColumn sliced
        && DENSE_SHARE * inputCount > rowCount
        && keys.test(sliced, passed)) {
      return true;
    }
    boolean isDense = 2 * inputCount > rowCount;
    int[] rows = isDense ? Bitmaps.ALL_ROWS : scratch.rows;
    int count = isDense ? rowCount : Bitmaps.list(input, rowCount, rows);
    if (!OrderedKeys.read(column, rows, count, scratch.keys)) {
      return false;
    }
    keys.test(scratch.keys, count, isDense ? passed : scratch.otherKeys());
    if (!isDense) {
      Bitmaps.spread(scratch.otherKeys(), input, rowCount, passed);
    }
    return true;
  }

  @Override
  public double estimatedNanosPerRow() {
    return 2;
  }
}
