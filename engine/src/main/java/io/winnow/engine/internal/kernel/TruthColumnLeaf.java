package io.winnow.engine.internal.kernel;

import io.winnow.engine.internal.expr.BlockCondition;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.ValueSet;

/** A test of a BOOLEAN column. One that is a {@link BlockCondition} is asked for a bitmap. */
record TruthColumnLeaf(int column, boolean passesTrue, boolean passesFalse, PredicateLeaf ofValues)
    implements CompiledLeaf {
  static TruthColumnLeaf of(Expr.ColumnRef column, ValueSet values, boolean negated) {
    return new TruthColumnLeaf(
        column.index(),
        values.contains(true) != negated,
        values.contains(false) != negated,
        PredicateLeaf.of(column, new NumberSetPredicate(values), negated));
  }

  @Override
  public Kernel newKernel(KernelScratch scratch) {
    Kernel general = ofValues.newKernel(scratch);
    return (block, input, inputCount, passed) -> {
      if (passesTrue != passesFalse && block.column(column) instanceof BlockCondition test) {
        test.select(input, passed);
        Bitmaps.restrict(input, passed, passesFalse, block.rowCount(), passed);
      } else {
        general.select(block, input, inputCount, passed);
      }
    };
  }

  @Override
  public double estimatedNanosPerRow() {
    return ofValues.estimatedNanosPerRow();
  }

  @Override
  public boolean isSpecialised() {
    return true;
  }
}
