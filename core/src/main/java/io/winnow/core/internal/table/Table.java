package io.winnow.core.internal.table;

import io.winnow.core.internal.type.Field;
import java.util.List;

/**
 * A table's files as they were when it was looked up. Thread-safe; only its readers and leases hold
 * resources.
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

  /** For a sample: it reads from the cache, but does not fill it. The caller closes it. */
  BlockReader newReader();

  /** For a scan by the query of this number. Later queries have higher numbers. */
  default TableScanner newScanner(long queryNumber) {
    return this::newReader;
  }

  /** The form that most of the column has now. */
  default ColumnForm form(int column) {
    return ColumnForm.STORED;
  }

  /**
   * Holds the files open, so that one that is replaced or deleted can still be read.
   *
   * @throws io.winnow.core.internal.error.FileChangedException if one has changed already
   */
  default Lease lease() {
    return () -> {};
  }
}
