package io.winnow.store.internal.codec;

import java.util.Objects;
import java.util.zip.DataFormatException;

/** The states of ZSTD's finite state entropy code. */
final class FseTable {
  private static final int LEAST_STATE_BITS = 5;

  /** Stands for the count of a symbol that is rarer than one state's share. */
  private static final int RARE = -1;

  /** For each state: its symbol, the bits to read for the next, and what is added to them. */
  final int[] states;

  final int stateBits;

  /** How many bytes described it. */
  final int sizeBytes;

  /** The counts say how many states each symbol has. */
  FseTable(int[] counts, int stateBits, int sizeBytes) {
    this.stateBits = stateBits;
    this.sizeBytes = sizeBytes;
    int size = 1 << stateBits;
    states = new int[size];
    int[] next = new int[counts.length];
    int common = size;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      next[symbol] = Math.abs(counts[symbol]);
      if (counts[symbol] == RARE) {
        states[--common] = symbol;
      }
    }
    int state = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      for (int i = 0; i < counts[symbol]; i++) {
        states[state] = symbol;
        do {
          state = (state + size / 2 + size / 8 + 3) & (size - 1);
        } while (state >= common);
      }
    }
    for (int i = 0; i < size; i++) {
      int rank = next[states[i]]++;
      int bits = stateBits - highestBit(rank);
      states[i] |= bits << 8 | ((rank << bits) - size) << 16;
    }
  }

  static FseTable ofOneSymbol(int symbol) {
    int[] counts = new int[symbol + 1];
    counts[symbol] = 1;
    return new FseTable(counts, 0, 1);
  }

  /** Reads a table's description, in which each count has just enough bits for what is left. */
  static FseTable read(byte[] input, int from, int to, int maxStateBits, int symbolCount)
      throws DataFormatException {
    int stateBits = LEAST_STATE_BITS + (input[from] & 15);
    if (stateBits > maxStateBits) {
      throw new DataFormatException("a table of codes is too large");
    }
    int[] counts = new int[symbolCount];
    int position = 4;
    int symbol = 0;
    for (int left = 1 << stateBits; left > 0; ) {
      int bits = highestBit(left + 1);
      int shortValues = (2 << bits) - 2 - left;
      int value = bitsAt(input, from, to, position, bits);
      if (value >= shortValues) {
        value += bitsAt(input, from, to, position + bits++, 1) * ((1 << (bits - 1)) - shortValues);
      }
      position += bits;
      counts[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int zeros = value == 1 ? 3 : 0; zeros == 3; position += 2) {
        zeros = bitsAt(input, from, to, position, 2);
        symbol += zeros;
      }
    }
    return new FseTable(counts, stateBits, (position + 7) >>> 3);
  }

  static int symbol(int state) {
    return state & 0xFF;
  }

  static int bits(int state) {
    return state >>> 8 & 0xFF;
  }

  int first(BackwardBits stream) {
    return states[stream.read(stateBits)];
  }

  /** The state after this one, given a word that starts with its bits. */
  int next(int state, long word) {
    return states[(state >>> 16) + BackwardBits.top(word, bits(state))];
  }

  static int highestBit(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }

  private static int bitsAt(byte[] input, int from, int to, int position, int count) {
    int length = ((position & 7) + count + 7) >>> 3;
    int at = Objects.checkFromIndexSize(from + (position >>> 3), length, to);
    return (int) (ByteCopies.numberAt(input, at, length) >>> (position & 7)) & ((1 << count) - 1);
  }
}
