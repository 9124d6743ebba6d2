package io.winnow.core.internal.error;

/** A file is no longer the version that a query began with. Starting again will see the new one. */
public final class FileChangedException extends WinnowException {
  private static final long serialVersionUID = 1;

  public FileChangedException(String place) {
    super(SqlState.IO_ERROR, place + ": the file changed while it was read. Run the query again.");
  }
}
