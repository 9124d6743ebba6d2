package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import java.util.List;

/**
 * A test on text or binary values: a row must pass each sieve in turn.
 *
 * @param exact whether that is also enough; if not, the rows that are left go to the evaluator
 * @param meaning the whole test over any one column, for the rows that sieves cannot decide
 */
record BytesPredicate(List<Sieve> sieves, boolean exact, KernelOperand meaning)
    implements LeafPredicate {
  @Override
  public void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    Column column = operands[0];
    int rowCount = column.size();
    int words = Bits.wordsFor(rowCount);
    ByteSpans spans = scratch.spans().load(column, input, inputCount, scratch.rows);
    Bitmaps.clear(spans.unsure, rowCount);
    System.arraycopy(input, 0, passed, 0, words);
    int count = inputCount;
    for (int i = 0; i < sieves.size() && count > 0; i++) {
      sieves.get(i).sift(spans, passed, count, rowCount, scratch);
      count = Bitmaps.keep(passed, spans.unsure, true, rowCount, passed);
    }
    for (int w = 0; w < words && !exact; w++) {
      spans.unsure[w] |= passed[w];
      passed[w] = 0;
    }
    int unsureCount = Bitmaps.list(spans.unsure, rowCount, scratch.rows);
    if (unsureCount > 0) {
      meaning.addTrueRows(new OneColumnBlock(column), scratch.rows, unsureCount, passed);
    }
  }

  @Override
  public double estimatedNanosPerRow() {
    double nanos = sieves.isEmpty() ? 1 : sieves.get(0).estimatedNanosPerRow();
    return exact ? nanos : nanos + meaning.estimatedNanosPerRow();
  }
}
