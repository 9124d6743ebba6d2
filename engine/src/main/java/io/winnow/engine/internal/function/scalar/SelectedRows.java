package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.expr.Evaluator;

/** Rows of a block, each with its position in the result that is being computed. */
record SelectedRows(int[] rows, int[] positions, int count) {
  /** The rows that met a test, and the others. */
  record Split(SelectedRows taken, SelectedRows rest) {}

  static SelectedRows all(int[] rows, int count) {
    return new SelectedRows(rows, Vectors.allRows(count), count);
  }

  boolean isEmpty() {
    return count == 0;
  }

  Vector evaluate(Evaluator evaluator, Block block) {
    return evaluator.evaluate(block, rows, count);
  }

  /** Takes the rows where a BOOLEAN vector, which has a row for each of these, has this value. */
  Split split(Vector truths, boolean wanted) {
    long[] values = ((LongVector) truths).values();
    long[] validity = truths.validity();
    long flip = wanted ? 0 : 1;
    long[] taken = new long[Bits.wordsFor(count)];
    for (int word = 0; word < taken.length; word++) {
      long bits = 0;
      for (int i = word << 6, end = Math.min(count, i + Long.SIZE); i < end; i++) {
        bits |= ((values[i] ^ flip) & 1) << i;
      }
      taken[word] = validity == null ? bits : bits & validity[word];
    }
    return split(taken);
  }

  /** Takes the rows whose place in this selection has its bit set. */
  Split split(long[] taken) {
    long[] rest = Bits.allSet(count);
    long[] within = new long[rest.length];
    for (int word = 0; word < rest.length; word++) {
      within[word] = rest[word] & taken[word];
      rest[word] &= ~taken[word];
    }
    return new Split(keep(within), keep(rest));
  }

  private SelectedRows keep(long[] bits) {
    int keptCount = Bits.count(bits);
    if (keptCount == count) {
      return this;
    }
    int[] keptRows = new int[keptCount];
    int[] keptPositions = new int[keptCount];
    Bits.toRows(bits, keptPositions);
    for (int i = 0; i < keptCount; i++) {
      keptRows[i] = rows[keptPositions[i]];
      keptPositions[i] = positions[keptPositions[i]];
    }
    return new SelectedRows(keptRows, keptPositions, keptCount);
  }
}
