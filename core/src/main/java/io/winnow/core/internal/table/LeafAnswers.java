package io.winnow.core.internal.table;

/**
 * What is known of one test on the rows of the block in hand. For one thread. Bitmaps have a word
 * for every 64 of a full block's rows.
 */
public interface LeafAnswers {
  /** Adds the rows that are known to pass and to fail. False if there are none. */
  boolean recall(long[] passing, long[] failing);

  /** Notes that of the asked rows just these passed. */
  void note(long[] asked, long[] passed);
}
