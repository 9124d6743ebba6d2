package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.jit.Uninlined;
import io.winnow.engine.internal.expr.Expr;
import java.util.List;

/**
 * A {@link LeafPredicate} or its NOT. Packed and sliced columns are tested where they lie; other
 * operands are first gathered or computed for the input rows, or for all rows where that is
 * quicker.
 */
record PredicateLeaf(List<KernelOperand> operands, LeafPredicate test, boolean negated)
    implements CompiledLeaf {
  static PredicateLeaf of(Expr operand, LeafPredicate test, boolean negated) {
    return new PredicateLeaf(List.of(new KernelOperand(operand)), test, negated);
  }

  @Override
  public Kernel newKernel(KernelScratch scratch) {
    return (block, input, inputCount, passed) -> select(block, input, inputCount, passed, scratch);
  }

  private void select(
      Block block, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    scratch.workspace.recycle();
    Column[] columns = new Column[operands.size()];
    for (int i = 0; i < columns.length; i++) {
      Column stored = operands.get(i).stored(block);
      if (stored == null && 2 * inputCount > block.rowCount()) {
        stored = operands.get(i).evaluateEveryRow(block, scratch.workspace);
      }
      if (!(stored instanceof PackedColumn
          || stored instanceof PackedBytesColumn
          || stored instanceof SlicedColumn
          || stored instanceof Vector)) {
        selectGathered(block, input, passed, scratch);
        return;
      }
      columns[i] = stored;
    }
    selectKnown(columns, block.rowCount(), input, inputCount, passed, scratch);
  }

  private void selectGathered(Block block, long[] input, long[] passed, KernelScratch scratch) {
    scratch.workspace.recycle();
    int count = Bitmaps.list(input, block.rowCount(), scratch.rows);
    Column[] columns = new Column[operands.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = operands.get(i).evaluate(block, scratch.rows, count, scratch.workspace);
    }
    Bitmaps.fill(scratch.gatheredInput, count);
    selectKnown(columns, count, scratch.gatheredInput, count, scratch.gatheredPassed, scratch);
    Bitmaps.spread(scratch.gatheredPassed, input, block.rowCount(), passed);
  }

  private void selectKnown(
      Column[] columns,
      int rowCount,
      long[] input,
      int inputCount,
      long[] passed,
      KernelScratch scratch) {
    long[] known = input;
    int knownCount = inputCount;
    for (Column column : columns) {
      long[] validity = column.validity();
      if (validity != null) {
        knownCount = Bitmaps.keep(known, validity, false, rowCount, scratch.known);
        known = scratch.known;
      }
    }
    if (knownCount > 0) {
      long[] rows = known;
      int count = knownCount;
      Uninlined.run(() -> test.select(columns, rows, count, passed, scratch));
    }
    Bitmaps.restrict(known, passed, negated, rowCount, passed);
  }

  @Override
  public double estimatedNanosPerRow() {
    double nanos = test.estimatedNanosPerRow();
    for (KernelOperand operand : operands) {
      nanos += operand.estimatedNanosPerRow();
    }
    return nanos;
  }

  @Override
  public boolean isSpecialised() {
    return true;
  }
}
