package io.winnow.core.internal.table;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A table's files as they were when it was looked up. Thread-safe; only its readers and leases hold
 * resources.
 */
public interface Table {
  String name();

  /** The columns. Their names are not empty, and differ in more than letter case. */
  List<Field> fields();

  /**
   * The same table with a last column, {@code filename}, that holds each row's file; or this table,
   * if it has a column of that name.
   */
  default Table withFileName() {
    return this;
  }

  /**
   * Why the column cannot be read, in some files or in all; null if nothing is known against it.
   */
  default @Nullable WinnowException columnFailure(int column) {
    return null;
  }

  /** Whether some blocks may give the column as a {@link WidenedColumn}. */
  default boolean isWidened(int column) {
    return false;
  }

  /**
   * Whether the column has a date that nanoseconds cannot reach. The first call may read it all.
   */
  default boolean hasFarDates(int column) {
    return false;
  }

  /** Those that lie among its files. */
  default List<LeftOutFile> leftOutFiles() {
    return List.of();
  }

  /** The columns that the path of some file gives a value. Do not change it. */
  default BitSet pathColumns() {
    return new BitSet();
  }

  /** The table of only those files that may match. A bad file among the others no longer counts. */
  default Table prune(Predicate<FileValues> mayMatch) {
    return this;
  }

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
   * Holds the files open, so that one that is replaced or deleted can still be read. Throws if one
   * of them is bad.
   *
   * @throws io.winnow.core.internal.error.FileChangedException if one has changed already
   */
  default Lease lease() {
    return () -> {};
  }
}
