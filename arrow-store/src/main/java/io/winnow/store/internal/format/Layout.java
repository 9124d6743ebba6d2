package io.winnow.store.internal.format;

/** The ways in which Arrow lays out values. */
public enum Layout {
  NULLS(0),
  BITS(2),
  /** Numbers that are stored just as a vector holds them. */
  PACKED(2),
  /** Decimals whose scale is negative. */
  SHIFTED_DECIMALS(2),
  /** The extension type arrow.bool8. */
  BYTE_BOOLEANS(2),
  DATE_MILLIS(2),
  DAY_TIME(2),
  MONTH_DAY_NANO(2),
  BYTES(3),
  FIXED_BYTES(2),
  BYTE_VIEWS(2),
  LISTS(2),
  LIST_VIEWS(3),
  FIXED_LISTS(1),
  STRUCTS(1),
  SPARSE_UNIONS(2),
  DENSE_UNIONS(3),
  RUNS(0),
  DICTIONARY(2),
  /** A number, date or time of a width or unit that the format does not have. */
  UNKNOWN_WIDTH(2),
  /** A type that the format does not have. It takes the buffers that the other fields leave. */
  UNKNOWN_TYPE(0);

  private final int bufferCount;

  Layout(int bufferCount) {
    this.bufferCount = bufferCount;
  }

  /** With the validity bitmap, which unions had until V5; without the data buffers of views. */
  int bufferCount() {
    return bufferCount;
  }

  boolean isUnion() {
    return this == SPARSE_UNIONS || this == DENSE_UNIONS;
  }

  /** Whether the node's own null count tells if any row is NULL. */
  boolean countsItsNulls() {
    return this != NULLS
        && this != UNKNOWN_TYPE
        && this != RUNS
        && this != DICTIONARY
        && !isUnion();
  }
}
