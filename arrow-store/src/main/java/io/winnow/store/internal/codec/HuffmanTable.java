package io.winnow.store.internal.codec;

import java.util.Arrays;
import java.util.zip.DataFormatException;

/** The prefix code of ZSTD's literals. */
final class HuffmanTable {
  private static final int MAX_CODE_BITS = 11;
  private static final int SYMBOLS = 256;
  private static final int MAX_WEIGHT_STATE_BITS = 6;

  /** A description that starts with this or more lists its weights, at four bits each. */
  private static final int FIRST_LISTING_HEADER = 128;

  /** So many codes always fit in one word of a stream. */
  private static final int CODES_PER_WORD = 5;

  /**
   * For any next bits of a stream, the symbol in the high byte and its code's length in the low.
   */
  private final char[] codes = new char[1 << MAX_CODE_BITS];

  /** How many bytes described it. */
  final int sizeBytes;

  HuffmanTable(byte[] input, int from) throws DataFormatException {
    int header = input[from] & 0xFF;
    int[] weights = new int[SYMBOLS];
    int count;
    if (header >= FIRST_LISTING_HEADER) {
      count = header - FIRST_LISTING_HEADER + 1;
      sizeBytes = 1 + (count + 1) / 2;
      for (int i = 0; i < count; i++) {
        weights[i] = input[from + 1 + i / 2] >>> (i % 2 == 0 ? 4 : 0) & 15;
      }
    } else {
      sizeBytes = 1 + header;
      count = decodeWeights(input, from + 1, from + sizeBytes, weights);
    }
    fill(weights, count);
  }

  /** Two states take turns until the stream runs out. */
  private static int decodeWeights(byte[] input, int from, int to, int[] weights)
      throws DataFormatException {
    FseTable table = FseTable.read(input, from, to, MAX_WEIGHT_STATE_BITS, MAX_CODE_BITS + 2);
    BackwardBits stream = new BackwardBits(input, from + table.sizeBytes, to);
    int state = table.first(stream);
    int other = table.first(stream);
    int count = 0;
    do {
      weights[count++] = FseTable.symbol(state);
      int next = table.next(state, stream.peek());
      stream.skip(FseTable.bits(state));
      state = other;
      other = next;
    } while (!stream.isOverdrawn());
    weights[count++] = FseTable.symbol(state);
    return count;
  }

  /** The last symbol's weight is not given: it is what brings the total to a power of two. */
  private void fill(int[] weights, int count) throws DataFormatException {
    int total = 0;
    for (int i = 0; i < count; i++) {
      total += 1 << weights[i] >>> 1;
    }
    int longest = FseTable.highestBit(total) + 1;
    int rest = (1 << longest) - total;
    if (total == 0 || longest > MAX_CODE_BITS || Integer.bitCount(rest) != 1) {
      throw new DataFormatException("the codes of its literals do not add up");
    }
    weights[count] = FseTable.highestBit(rest) + 1;
    int at = 0;
    for (int bits = longest; bits > 0; bits--) {
      for (int symbol = 0; symbol <= count; symbol++) {
        if (weights[symbol] == longest + 1 - bits) {
          int end = at + (1 << (MAX_CODE_BITS - bits));
          Arrays.fill(codes, at, end, (char) (symbol << Byte.SIZE | bits));
          at = end;
        }
      }
    }
  }

  /** Decodes one stream, which must hold exactly the output from {@code start} to {@code end}. */
  void decode(byte[] input, int from, int to, byte[] output, int start, int end)
      throws DataFormatException {
    BackwardBits stream = new BackwardBits(input, from, to);
    for (int at = start; at < end; ) {
      long word = stream.peek();
      int used = 0;
      for (int stop = Math.min(end, at + CODES_PER_WORD); at < stop; at++) {
        int code = codes[(int) (word >>> (Long.SIZE - MAX_CODE_BITS))];
        output[at] = (byte) (code >>> Byte.SIZE);
        word <<= code;
        used += code & 0xFF;
      }
      stream.skip(used);
    }
    stream.checkUsedUp();
  }
}
