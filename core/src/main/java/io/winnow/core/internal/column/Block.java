package io.winnow.core.internal.column;

/**
 * Up to {@link #MAX_ROWS} rows, for one thread at a time. It and its columns are valid until its
 * source gives another block or is closed; gather what must live longer.
 */
public interface Block {
  int MAX_ROWS = 8192;

  int rowCount();

  /** Nothing is read or decompressed for a column until it is first asked for. */
  Column column(int index);
}
