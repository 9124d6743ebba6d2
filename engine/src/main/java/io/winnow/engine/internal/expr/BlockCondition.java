package io.winnow.engine.internal.expr;

/** A condition on one block. A BOOLEAN column that is one has no NULLs. */
public interface BlockCondition {
  /**
   * Overwrites {@code passed} with those of the rows that pass. Both are bitmaps with at least
   * enough words for the block.
   */
  void select(long[] rows, long[] passed);
}
