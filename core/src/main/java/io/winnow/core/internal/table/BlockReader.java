package io.winnow.core.internal.table;

/** One thread's access to a table. It holds the file and the decompressed buffers in use. */
public interface BlockReader extends AutoCloseable {
  /** Any block, in any order; it is never empty. The previous block becomes invalid. */
  TableBlock read(long blockIndex);

  /**
   * Throws if the file last read was rewritten in place, so that its blocks may have been a mix of
   * old and new. Call it after the last block; moving to another file checks by itself.
   */
  default void checkUnchanged() {}

  @Override
  void close();
}
