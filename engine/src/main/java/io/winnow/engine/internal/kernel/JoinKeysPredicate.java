package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Column;
import io.winnow.engine.internal.expr.KeySet;
import java.util.Arrays;

/** Whether a value may be among a join's build keys. */
record JoinKeysPredicate(KeySet keys) implements LeafPredicate {
  @Override
  public void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    Column column = operands[0];
    int count = Bitmaps.list(input, column.size(), scratch.rows);
    long[] values = scratch.keys;
    if (OrderedKeys.read(column, scratch.rows, count, values)) {
      long minimum = keys.minimum();
      long maximum = keys.maximum();
      for (int i = 0; i < count; i++) {
        long value = values[i];
        values[i] = value >= minimum && value <= maximum && keys.contains(value) ? 1 : 0;
      }
    } else {
      // The join itself decides on decimals too wide for a long.
      Arrays.fill(values, 0, count, 1);
    }
    Bitmaps.fromFlags(values, scratch.rows, count, column.size(), passed);
  }

  @Override
  public double estimatedNanosPerRow() {
    return 4;
  }
}
