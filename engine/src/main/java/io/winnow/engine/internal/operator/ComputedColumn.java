package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyColumn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An expression's values in one batch. It remembers the rows last computed, so several readers of
 * those rows, or of some of them, share one evaluation.
 */
final class ComputedColumn extends LazyColumn {
  private final Expr expr;
  private final Evaluator evaluator;
  private final Block input;
  private final Batch batch;
  private int[] knownRows = {};
  private @Nullable Vector known;

  ComputedColumn(Expr expr, Evaluator evaluator, Block input, Batch batch) {
    super(expr.type(), batch);
    this.expr = expr;
    this.evaluator = evaluator;
    this.input = input;
    this.batch = batch;
  }

  @Override
  public Vector gather(int[] rows, int count) {
    if (count == 0) {
      return VectorOperations.nulls(type(), 0);
    }
    Vector values = known;
    int[] positions = null;
    if (values != null && !isKnownExactly(rows, count)) {
      positions = knownPositions(rows, count);
      values = positions == null ? null : values;
    }
    if (values == null) {
      // A column such as RAND() gets each row's value once, however often it is read.
      knownRows =
          Exprs.isDeterministic(expr)
              ? ascending(rows, count)
              : Arrays.copyOf(batch.rows(), batch.count());
      known = null;
      values = evaluator.evaluate(input, knownRows, knownRows.length);
      known = values;
      positions = isKnownExactly(rows, count) ? null : knownPositions(rows, count);
    }
    return positions == null ? values : values.gather(positions, count);
  }

  private boolean isKnownExactly(int[] rows, int count) {
    return Arrays.equals(rows, 0, count, knownRows, 0, knownRows.length);
  }

  /** Where each row is among the known ones; null if one is missing. */
  private int @Nullable [] knownPositions(int[] rows, int count) {
    int[] byRow = positionsOf(knownRows, knownRows.length, size());
    int[] positions = new int[count];
    for (int i = 0; i < count; i++) {
      positions[i] = byRow[rows[i]];
      if (knownRows[positions[i]] != rows[i]) {
        return null;
      }
    }
    return positions;
  }

  /** The rows without repeats, in the order that an evaluator needs. */
  private int[] ascending(int[] rows, int count) {
    int ordered = 1;
    while (ordered < count && rows[ordered - 1] < rows[ordered]) {
      ordered++;
    }
    if (ordered == count) {
      return Arrays.copyOf(rows, count);
    }
    long[] bits = new long[Bits.wordsFor(size())];
    for (int i = 0; i < count; i++) {
      Bits.set(bits, rows[i]);
    }
    int[] distinct = new int[Bits.count(bits)];
    Bits.toRows(bits, distinct);
    return distinct;
  }
}
