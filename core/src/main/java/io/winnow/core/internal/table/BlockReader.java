package io.winnow.core.internal.table;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;

/** One thread's access to a table. It holds the file and the decompressed buffers in use. */
public interface BlockReader extends AutoCloseable {
  /** Any block, in any order; it is never empty. The previous block becomes invalid. */
  TableBlock read(long blockIndex);

  /**
   * Throws if the file last read was rewritten in place, so that its blocks may have been a mix of
   * old and new. Call it after the last block; moving to another file checks by itself.
   */
  default void checkUnchanged() {}

  /**
   * The error to report for one that the JVM raised while this reader's blocks were in use, as it
   * does, sometimes a little late, when a mapped file is cut short.
   */
  default WinnowException explain(InternalError fault) {
    return new WinnowException(SqlState.INTERNAL_ERROR, "Reading failed: " + fault, fault);
  }

  @Override
  void close();
}
