package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side's values of one alternative's keys. */
final class KeyColumns {
  private final List<Plan.JoinKey> keys;
  private final List<Vector> values;
  private final int rowCount;
  private final long[] words;
  private final long @Nullable [] matchable;

  KeyColumns(List<Plan.JoinKey> keys, List<Vector> values, int rowCount, ArrayPool pool) {
    this.keys = keys;
    this.values = values;
    this.rowCount = rowCount;
    this.words = KeyEncoding.ofRows(values, rowCount, pool);
    List<Vector> strict = new ArrayList<>();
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
