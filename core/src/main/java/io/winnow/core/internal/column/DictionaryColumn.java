package io.winnow.core.internal.column;

/** Values given as positions in another column: Arrow's dictionary and run-end encodings. */
public interface DictionaryColumn extends Column {
  /**
   * The entries, which may repeat and may be NULL. It is the same object for as long as the entries
   * are the same, so its identity can key a result. Any thread may read it while it holds a block
   * that uses it.
   */
  Column dictionary();

  /** Writes each row's checked position in the dictionary, or -1 where the position is NULL. */
  void readCodes(int[] codes);
}
