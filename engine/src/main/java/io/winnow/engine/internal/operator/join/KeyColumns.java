package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side's values of one alternative's keys, and of the join's bounds. */
final class KeyColumns {
  private final List<Plan.JoinKey> keys;
  private final List<Vector> values;
  private final List<Vector> bounds;
  private final int rowCount;
  private final long[][] boundValues;
  private final long[] words;
  private final long @Nullable [] matchable;

  /**
   * @param columns those of the keys, and then those of any bounds
   */
  KeyColumns(List<Plan.JoinKey> keys, List<Vector> columns, int rowCount, ArrayPool pool) {
    this.keys = keys;
    this.values = columns.subList(0, keys.size());
    this.bounds = columns.subList(keys.size(), columns.size());
    this.boundValues =
        bounds.stream().map(bound -> ((LongVector) bound).values()).toArray(long[][]::new);
    this.rowCount = rowCount;
    this.words = KeyEncoding.ofRows(values, rowCount, pool);
    List<Vector> strict = new ArrayList<>(bounds);
    for (int key = 0; key < keys.size(); key++) {
      if (!keys.get(key).nullsMatch()) {
        strict.add(values.get(key));
      }
    }
    this.matchable = VectorOperations.commonValidity(strict, rowCount);
  }

  int rowCount() {
    return rowCount;
  }

  /** Equal for rows with equal keys. */
  long[] words() {
    return words;
  }

  List<Vector> bounds() {
    return bounds;
  }

  /** One that the join lacks is 0 on both sides. */
  long bound(int index, int row) {
    return index < boundValues.length ? boundValues[index][row] : 0;
  }

  boolean canAllMatch() {
    return matchable == null;
  }

  /** False if a NULL keeps the row from matching anything. */
  boolean canMatch(int row) {
    return matchable == null || Bits.get(matchable, row);
  }

  /** Whether rows that can match and have equal words have equal keys. */
  boolean hasExactWords() {
    return values.isEmpty()
        || (values.size() == 1
            && KeyEncoding.areExact(values.get(0))
            && (!keys.get(0).nullsMatch() || values.get(0).validity() == null));
  }

  boolean matches(int row, KeyColumns other, int otherRow) {
    if (words[row] != other.words[otherRow] || !canMatch(row)) {
      return false;
    }
    for (int key = 0; key < values.size(); key++) {
      if (ValueComparator.compare(values.get(key), row, other.values.get(key), otherRow) != 0) {
        return false;
      }
    }
    return true;
  }
}
