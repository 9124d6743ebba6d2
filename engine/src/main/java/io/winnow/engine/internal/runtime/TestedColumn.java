package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.BlockCondition;
import java.util.function.UnaryOperator;

/**
 * A condition as a BOOLEAN column. It is tested only on rows that are asked for, and once on each.
 */
public final class TestedColumn extends LazyColumn implements BlockCondition {
  private final UnaryOperator<long[]> test;
  private final long[] known;
  private final long[] truths;

  /**
   * @param test gives those of some rows that pass; it may keep the bitmap, which is not empty
   */
  public TestedColumn(Batch batch, UnaryOperator<long[]> test) {
    super(DataType.BOOLEAN, batch);
    this.test = test;
    this.known = new long[Bits.wordsFor(batch.block().rowCount())];
    this.truths = new long[known.length];
  }

  private void learn(long[] rows) {
    long[] unknown = new long[known.length];
    long any = 0;
    for (int word = 0; word < known.length; word++) {
      unknown[word] = rows[word] & ~known[word];
      any |= unknown[word];
    }
    if (any != 0) {
      long[] passed = test.apply(unknown);
      for (int word = 0; word < known.length; word++) {
        truths[word] |= passed[word];
        known[word] |= rows[word];
      }
    }
  }

  @Override
  public void select(long[] rows, long[] passed) {
    learn(rows);
    for (int word = 0; word < known.length; word++) {
      passed[word] = rows[word] & truths[word];
    }
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    long[] asked = new long[known.length];
    for (int i = 0; i < count; i++) {
      asked[rows[i] >>> 6] |= 1L << rows[i];
    }
    learn(asked);
    long[] values = pool.longs(count);
    for (int i = 0; i < count; i++) {
      values[i] = truths[rows[i] >>> 6] >>> rows[i] & 1;
    }
    return new LongVector(DataType.BOOLEAN, count, values, null);
  }
}
