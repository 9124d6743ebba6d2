package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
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

  /**
   * Keeps, of pairs with equal words, those with equal keys, and returns how many. It goes key by
   * key, so that each loop knows its type and its cache misses overlap.
   */
  int keepEqual(int[] rows, KeyColumns other, int[] otherRows, int count) {
    int kept = count;
    for (int key = 0; key < values.size(); key++) {
      Vector own = values.get(key);
      Vector theirs = other.values.get(key);
      boolean hasNulls =
          keys.get(key).nullsMatch() && (own.validity() != null || theirs.validity() != null);
      if (!hasNulls
          && own instanceof LongVector a
          && theirs instanceof LongVector b
          && areAllEqual(a.values(), rows, b.values(), otherRows, kept)) {
        continue;
      }
      if (!hasNulls
          && own instanceof BytesVector a
          && theirs instanceof BytesVector b
          && areAllEqual(a, rows, b, otherRows, kept)) {
        continue;
      }
      int tried = kept;
      kept = 0;
      for (int pair = 0; pair < tried; pair++) {
        rows[kept] = rows[pair];
        otherRows[kept] = otherRows[pair];
        kept += ValueComparator.compare(own, rows[kept], theirs, otherRows[kept]) == 0 ? 1 : 0;
      }
    }
    return kept;
  }

  private static boolean areAllEqual(
      long[] own, int[] rows, long[] theirs, int[] otherRows, int count) {
    long difference = 0;
    for (int pair = 0; pair < count; pair++) {
      difference |= own[rows[pair]] ^ theirs[otherRows[pair]];
    }
    return difference == 0;
  }

  private static boolean areAllEqual(
      BytesVector own, int[] rows, BytesVector theirs, int[] otherRows, int count) {
    boolean equal = true;
    for (int pair = 0; pair < count; pair++) {
      int row = rows[pair];
      int other = otherRows[pair];
      equal &=
          Arrays.equals(
              own.data(),
              own.starts()[row],
              own.ends()[row],
              theirs.data(),
              theirs.starts()[other],
              theirs.ends()[other]);
    }
    return equal;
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
