package io.winnow.store.internal.write;

/** How a column is laid out. One that does not suit the column's type means {@link #PLAIN}. */
public enum Encoding {
  PLAIN,
  /** One dictionary, which grows by deltas as batches bring new values. */
  DICTIONARY,
  /** A new dictionary for each batch. Only a stream may have more than one. */
  REPLACED_DICTIONARY,
  RUN_END,
  /** String, binary and list views. */
  VIEW,
  /** 64-bit offsets for strings, binaries and lists. */
  LARGE,
  /** SMALLINT as uint8, INTEGER as uint16, BIGINT as uint32, DECIMAL(20, 0) as uint64. */
  UNSIGNED,
  /** REAL as float16, rounded; DECIMAL in 32 or 64 bits where its precision allows. */
  NARROW,
  /** DATE as date64, DECIMAL in 256 bits. */
  WIDE;

  boolean isDictionary() {
    return this == DICTIONARY || this == REPLACED_DICTIONARY;
  }
}
