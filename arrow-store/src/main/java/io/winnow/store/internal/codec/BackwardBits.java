package io.winnow.store.internal.codec;

import java.util.zip.DataFormatException;

/**
 * A ZSTD bit stream, which is read from its end. Words are loaded across its start: a frame's
 * headers always lie before it, and a sound stream makes no use of their bits.
 */
final class BackwardBits {
  private final byte[] input;
  private final int from;
  private int unread;

  BackwardBits(byte[] input, int from, int to) throws DataFormatException {
    if (to <= from || input[to - 1] == 0) {
      throw new DataFormatException("a bit stream has no end mark");
    }
    this.input = input;
    this.from = from;
    this.unread = (to - from - 1) * Byte.SIZE + FseTable.highestBit(input[to - 1] & 0xFF);
  }

  /** The next 57 bits or more, from the top of the word down. */
  long peek() {
    return ByteCopies.longAt(input, from + ((unread + 7) >> 3) - Long.BYTES) << (-unread & 7);
  }

  void skip(int bits) {
    unread -= bits;
  }

  /** From 0 to 31 bits. */
  int read(int bits) {
    int value = top(peek(), bits);
    unread -= bits;
    return value;
  }

  /** Two shifts, since Java takes one by 64 for none. */
  static int top(long word, int bits) {
    return (int) (word >>> 1 >>> (Long.SIZE - 1 - bits));
  }

  boolean isOverdrawn() {
    return unread < 0;
  }

  void checkUsedUp() throws DataFormatException {
    if (unread != 0) {
      throw new DataFormatException("a bit stream has the wrong length");
    }
  }
}
