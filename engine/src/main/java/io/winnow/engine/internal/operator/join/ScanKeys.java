package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.ValueSet;
import org.jspecify.annotations.Nullable;

/**
 * A join's keys as a filter for a scan. The join tests them anyway, so while they pass nearly every
 * row, most rows are let through untested. Threads share the counts without a lock: a lost update
 * only changes when the next test comes.
 */
final class ScanKeys implements KeySet {
  private static final int ROWS_PER_VERDICT = 16_384;
  private static final int UNTESTED_ROWS = 30 * ROWS_PER_VERDICT;
  private static final double USELESS_SHARE = 0.85;

  private final KeySet keys;
  private final @Nullable ValueSet listed;
  private int testedRows;
  private int passedRows;
  private int rowsToLetThrough;

  ScanKeys(KeySet keys, @Nullable ValueSet listed) {
    this.keys = keys;
    this.listed = listed;
  }

  @Override
  public boolean isWorthTesting(int rowCount) {
    if (rowsToLetThrough <= 0) {
      return true;
    }
    rowsToLetThrough -= rowCount;
    return false;
  }

  @Override
  public void observe(int rowCount, int passedCount) {
    testedRows += rowCount;
    passedRows += passedCount;
    if (testedRows >= ROWS_PER_VERDICT) {
      rowsToLetThrough = passedRows > USELESS_SHARE * testedRows ? UNTESTED_ROWS : 0;
      testedRows = 0;
      passedRows = 0;
    }
  }

  @Override
  public boolean contains(long key) {
    return keys.contains(key);
  }

  @Override
  public void test(long[] tested, int count, long[] bitmap) {
    keys.test(tested, count, bitmap);
  }

  @Override
  public boolean test(SlicedColumn column, long[] bitmap) {
    return keys.test(column, bitmap);
  }

  @Override
  public boolean mayHaveAny(long least, long greatest) {
    return keys.mayHaveAny(least, greatest);
  }

  @Override
  public @Nullable ValueSet listed() {
    return listed;
  }

  @Override
  public long minimum() {
    return keys.minimum();
  }

  @Override
  public long maximum() {
    return keys.maximum();
  }

  @Override
  public long size() {
    return keys.size();
  }
}
