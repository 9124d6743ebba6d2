package io.winnow.store.internal.codec;

import java.util.Arrays;
import java.util.Objects;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** The literals of one block after another of a ZSTD frame. */
final class ZstdLiterals {
  private static final int MAX_BYTES = 128 << 10;
  private static final int RAW = 0;
  private static final int REPEATED_BYTE = 1;
  private static final int WITH_NEW_CODES = 2;
  private static final int STREAMS = 4;

  /** Lets the last literals be copied as words. */
  private static final int SLACK_BYTES = 16;

  byte[] bytes = {};
  int count;
  private @Nullable HuffmanTable codes;

  /** Reads a block's literals, and returns where they end. */
  int read(byte[] input, int from, int to) throws DataFormatException {
    int kind = input[from] & 3;
    int format = input[from] >>> 2 & 3;
    if (kind == RAW || kind == REPEATED_BYTE) {
      int headerBytes = format % 2 == 0 ? 1 : format / 2 + 2;
      resize((int) ByteCopies.numberAt(input, from, headerBytes) >>> (headerBytes == 1 ? 3 : 4));
      int start = from + headerBytes;
      if (kind == RAW) {
        System.arraycopy(input, start, bytes, 0, count);
      } else {
        Arrays.fill(bytes, 0, count, input[start]);
      }
      return start + (kind == RAW ? count : 1);
    }
    int headerBytes = Math.max(1, format) + 2;
    int sizeBits = 4 * headerBytes - 2;
    long sizes = ByteCopies.numberAt(input, from, headerBytes) >>> 4;
    resize((int) sizes & ((1 << sizeBits) - 1));
    int start = from + headerBytes;
    int end = Objects.checkIndex(start + (int) (sizes >>> sizeBits), to);
    if (kind == WITH_NEW_CODES) {
      codes = new HuffmanTable(input, start);
      start += codes.sizeBytes;
    } else if (codes == null) {
      throw new DataFormatException("its first literals have no codes");
    }
    if (format == 0) {
      codes.decode(input, start, end, bytes, 0, count);
    } else {
      decodeStreams(codes, input, start, end);
    }
    return end;
  }

  /** The lengths of all but the last stream come first, at two bytes each. */
  private void decodeStreams(HuffmanTable table, byte[] input, int from, int to)
      throws DataFormatException {
    int share = (count + STREAMS - 1) / STREAMS;
    int start = from + 2 * (STREAMS - 1);
    for (int i = 0; i < STREAMS; i++) {
      int end = i == STREAMS - 1 ? to : start + (int) ByteCopies.numberAt(input, from + 2 * i, 2);
      table.decode(input, start, end, bytes, i * share, Math.min(count, (i + 1) * share));
      start = end;
    }
  }

  private void resize(int newCount) {
    count = Objects.checkIndex(newCount, MAX_BYTES + 1);
    if (bytes.length < count + SLACK_BYTES) {
      bytes = new byte[count + count / 4 + SLACK_BYTES];
    }
  }
}
