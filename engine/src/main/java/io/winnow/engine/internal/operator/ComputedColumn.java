package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyColumn;

/**
 * An expression's values in one batch. Several readers of the same rows, or of some of them, share
 * one evaluation.
 */
final class ComputedColumn extends LazyColumn {
  private final Evaluator evaluator;
  private final boolean isDeterministic;
  private final Block input;
  private final Batch batch;
  private final Workspace workspace;

  /**
   * @param workspace is recycled only when the batch is done with
   */
  ComputedColumn(
      DataType type,
      Evaluator evaluator,
      boolean isDeterministic,
      Block input,
      Batch batch,
      Workspace workspace) {
    super(type, batch);
    this.evaluator = evaluator;
    this.isDeterministic = isDeterministic;
    this.input = input;
    this.batch = batch;
    this.workspace = workspace;
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    if (count == 0) {
      return VectorOperations.nulls(type(), 0);
    }
    // A column such as RAND() gets each row's value once, however often it is read.
    if (!isDeterministic && !workspace.knows(evaluator)) {
      workspace.evaluateOnce(evaluator, input, batch.rows(), batch.count());
    }
    if (ascends(rows, count)) {
      Vector values = workspace.evaluateOnce(evaluator, input, rows, count);
      return pool.equals(ArrayPool.NONE) ? values.gather(Vectors.blockRows(), count) : values;
    }
    long[] bits = new long[Bits.wordsFor(size())];
    for (int i = 0; i < count; i++) {
      Bits.set(bits, rows[i]);
    }
    int[] distinct = pool.ints(size());
    int distinctCount = Bits.toRows(bits, distinct);
    Vector values = workspace.evaluateOnce(evaluator, input, distinct, distinctCount);
    int[] byRow = positionsOf(distinct, distinctCount, size());
    int[] positions = pool.ints(count);
    for (int i = 0; i < count; i++) {
      positions[i] = byRow[rows[i]];
    }
    return values.gather(positions, count, pool);
  }

  private static boolean ascends(int[] rows, int count) {
    int ordered = rows == Vectors.blockRows() ? count : 1;
    while (ordered < count && rows[ordered - 1] < rows[ordered]) {
      ordered++;
    }
    return ordered == count;
  }
}
