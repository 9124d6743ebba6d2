package io.winnow.engine.internal.expr;

import io.winnow.core.internal.column.SlicedColumn;
import org.jspecify.annotations.Nullable;

/** A join's build keys, in the form that a LongVector holds them. It may claim keys it lacks. */
public interface KeySet {
  boolean contains(long key);

  long minimum();

  long maximum();

  long size();

  /** Exactly the keys, if they are a few values or ranges. It is then what a test uses. */
  default @Nullable ValueSet listed() {
    return null;
  }

  /** Overwrites the bitmap: bit i says whether it may have {@code keys[i]}. */
  default void test(long[] keys, int count, long[] bitmap) {
    for (int first = 0; first < count; first += Long.SIZE) {
      long word = 0;
      for (int i = first; i < Math.min(count, first + Long.SIZE); i++) {
        word |= (contains(keys[i]) ? 1L : 0L) << i;
      }
      bitmap[first >>> 6] = word;
    }
  }

  /** False only if it has no key from the least to the greatest. */
  default boolean mayHaveAny(long least, long greatest) {
    return least <= maximum() && greatest >= minimum();
  }

  /** The same for every row of a column, if it has a quicker way than reading them; else false. */
  default boolean test(SlicedColumn column, long[] bitmap) {
    return false;
  }

  /** False if testing so many rows is not worth its time, and they should all pass. */
  default boolean isWorthTesting(int rowCount) {
    return true;
  }

  /** Told after each test. */
  default void observe(int rowCount, int passedCount) {}

  /** A leaf as a set of values if it is a test for listed keys, and otherwise as it is. */
  static Expr resolve(Expr leaf) {
    ValueSet values = leaf instanceof Expr.InKeys in ? in.keys().listed() : null;
    return values == null ? leaf : new Expr.InSet(leaf.operands().get(0), values);
  }
}
