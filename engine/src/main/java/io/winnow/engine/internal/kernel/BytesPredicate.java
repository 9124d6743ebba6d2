package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.jit.Uninlined;
import io.winnow.engine.internal.expr.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A test on text or binary values: a row must pass each sieve in turn.
 *
 * @param trigrams comes before the sieves, where the column has the planes for it
 * @param exact whether that is also enough; if not, the rows that are left go to the evaluator
 * @param meaning the whole test over any one column, for the rows that sieves cannot decide
 */
record BytesPredicate(
    @Nullable TrigramFilter trigrams, List<Sieve> sieves, boolean exact, KernelOperand meaning)
    implements LeafPredicate {
  /** Up to this many rows are quicker read than their trigrams. */
  private static final int FEW_ROWS = 32;

  @Override
  public void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    Column column = operands[0];
    int rowCount = column.size();
    int words = Bits.wordsFor(rowCount);
    System.arraycopy(input, 0, passed, 0, words);
    int count = inputCount;
    if (trigrams != null && count > FEW_ROWS && column instanceof PackedBytesColumn packed) {
      BitPlanes planes = packed.trigrams();
      count = planes == null ? count : trigrams.sift(planes, passed, scratch);
    }
    if (count == 0) {
      return;
    }
    ByteSpans spans = scratch.spans();
    int candidates = count;
    Uninlined.run(() -> spans.load(column, passed, candidates, scratch.rows));
    Bitmaps.clear(spans.unsure, rowCount);
    for (int i = 0; i < sieves.size() && count > 0; i++) {
      Sieve sieve = sieves.get(i);
      int left = count;
      Uninlined.run(() -> sieve.sift(spans, passed, left, rowCount, scratch));
      count = Bitmaps.keep(passed, spans.unsure, true, rowCount, passed);
    }
    for (int w = 0; w < words && !exact; w++) {
      spans.unsure[w] |= passed[w];
      passed[w] = 0;
    }
    int unsureCount = Bitmaps.list(spans.unsure, rowCount, scratch.rows);
    if (unsureCount > 0) {
      meaning.addTrueRows(
          new OneColumnBlock(column), scratch.rows, unsureCount, passed, Workspace.allocating());
    }
  }

  @Override
  public double estimatedNanosPerRow() {
    double nanos = sieves.isEmpty() ? 1 : sieves.get(0).estimatedNanosPerRow();
    return exact ? nanos : nanos + meaning.estimatedNanosPerRow();
  }
}
