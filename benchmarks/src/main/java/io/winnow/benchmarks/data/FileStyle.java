package io.winnow.benchmarks.data;

import org.apache.arrow.vector.compression.CompressionCodec;
import org.jspecify.annotations.Nullable;

/**
 * How {@link ArrowJavaWriter} lays a table out.
 *
 * @param batchRows the size of every batch but the last
 * @param wide whether integers and the offsets of strings have 64 bits
 */
public record FileStyle(
    boolean stream, int batchRows, boolean wide, @Nullable CompressionCodec codec) {
  public static final FileStyle PLAIN = new FileStyle(false, TableData.BATCH_ROWS, false, null);

  public static final FileStyle LZ4 =
      new FileStyle(false, TableData.BATCH_ROWS, false, new Lz4Codec(false));

  /** As {@code DataFrame.to_feather} writes. */
  static final FileStyle PANDAS =
      new FileStyle(false, TableData.BATCH_ROWS, true, new Lz4Codec(true));

  /** As Hugging Face's datasets library writes. */
  static final FileStyle SMALL_BATCHES = new FileStyle(true, 1000, false, null);
}
