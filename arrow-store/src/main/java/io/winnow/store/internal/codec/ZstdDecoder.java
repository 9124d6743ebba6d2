package io.winnow.store.internal.codec;

import java.util.zip.DataFormatException;

/** Decodes ZSTD frames that lie one after another. Thread-safe. */
interface ZstdDecoder {
  /** Returns the number of bytes written. Bad input may also give any runtime exception. */
  int decode(byte[] input, int from, int to, byte[] output, int outputBytes)
      throws DataFormatException;
}
