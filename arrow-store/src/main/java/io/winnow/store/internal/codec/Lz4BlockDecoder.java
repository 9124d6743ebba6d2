package io.winnow.store.internal.codec;

import java.util.zip.DataFormatException;

/** Decodes one block of an LZ4 frame. Thread-safe. */
interface Lz4BlockDecoder {
  int MAX_BLOCK_BYTES = 4 << 20;

  /**
   * Returns where the block ends in the output. Bad input may also give any runtime exception.
   *
   * @param limit the output is not touched from here on
   * @param historyBytes how much of the output before {@code start} a linked block may refer to
   */
  int decode(byte[] input, int from, int to, byte[] output, int start, int limit, int historyBytes)
      throws DataFormatException;
}
