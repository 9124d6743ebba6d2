package io.winnow.store.internal.codec;

import java.util.zip.DataFormatException;

/**
 * An LZ4 block decoder in plain Java. The quick libraries use {@code sun.misc.Unsafe}, of which
 * Java 24 warns, and none can read a linked block where it lies.
 */
final class JavaLz4 implements Lz4BlockDecoder {
  private static final int MIN_MATCH_BYTES = 4;

  @Override
  public int decode(
      byte[] input, int from, int to, byte[] output, int start, int limit, int historyBytes)
      throws DataFormatException {
    int earliest = start - historyBytes;
    int read = from;
    int at = start;
    while (true) {
      int token = input[read++];
      int literals = token >>> 4 & 15;
      if (literals == 15) {
        int more;
        do {
          more = input[read++] & 0xFF;
          literals += more;
        } while (more == 255 && read < to);
      }
      ByteCopies.literals(input, read, output, at, literals, limit);
      read += literals;
      at += literals;
      if (read >= to - 2) {
        break;
      }
      int distance = (input[read] & 0xFF) | (input[read + 1] & 0xFF) << Byte.SIZE;
      read += 2;
      int length = token & 15;
      if (length == 15) {
        int more;
        do {
          more = input[read++] & 0xFF;
          length += more;
        } while (more == 255 && read < to);
      }
      if (distance == 0 || distance > at - earliest) {
        throw new DataFormatException("it refers to bytes before its start");
      }
      ByteCopies.match(output, at, distance, length + MIN_MATCH_BYTES, limit);
      at += length + MIN_MATCH_BYTES;
    }
    if (read != to) {
      throw new DataFormatException("a block ends in the middle of a sequence");
    }
    return at;
  }
}
