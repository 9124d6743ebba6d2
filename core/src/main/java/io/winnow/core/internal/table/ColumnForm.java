package io.winnow.core.internal.table;

/** The form in which a scan will meet most of a column, which decides what a test of it costs. */
public enum ColumnForm {
  /** As a file holds it, uncompressed. */
  STORED,
  /** In a file, to be decompressed first. */
  COMPRESSED,
  /** Cached numbers, as bit planes. */
  SLICED,
  /** Cached text or binary values, as positions in a dictionary. */
  CODED,
  /** Cached text or binary values, back to back. */
  CONTIGUOUS;

  public boolean isCached() {
    return this != STORED && this != COMPRESSED;
  }
}
