package io.winnow.core.internal.table;

import io.winnow.core.internal.type.Field;
import java.util.List;

/**
 * A table's files as they were when it was looked up. Thread-safe; only its readers hold resources.
 */
public interface Table {
  String name();

  /** The columns. Their names are not empty, and differ in more than letter case. */
  List<Field> fields();

  long rowCount();

  long blockCount();

  /**
   * The end, exclusive, of the run of blocks from {@code blockIndex} that one thread had best read
   * alone because they are decompressed together; {@code blockIndex + 1} if there is no such run.
   */
  long endOfRun(long blockIndex);

  /** The caller closes it. */
  BlockReader newReader();
}
