package io.winnow.engine.internal.operator.join;

/**
 * Finds the build rows that a probe row may match, as a chain of links. The link 0 ends a chain.
 */
sealed interface JoinIndex permits JoinHashTable, RangeIndex {
  KeyColumns keys();

  /** Whether no chain has a second link. */
  boolean isUnique();

  /** Writes the first link of each probe row. */
  void findFirst(KeyColumns probe, int[] links);

  int next(int link, KeyColumns probe, int position);

  int row(int link);
}
