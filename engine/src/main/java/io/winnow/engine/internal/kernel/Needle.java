package io.winnow.engine.internal.kernel;

import io.winnow.engine.internal.kernel.simd.Anchors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Literal bytes to find in text, as words. If case is ignored they are ASCII. */
final class Needle {
  final int length;

  /** The top bit of each byte if a character outside ASCII could fold into the needle, or 0. */
  final long alarmBits;

  private final long[] words;
  private final long[] comparedBits;

  Needle(byte[] bytes, boolean ignoreCase) {
    length = bytes.length;
    alarmBits = ignoreCase && CaseFold.isReachedFromOutsideAscii(bytes) ? Anchors.TOPS : 0;
    words = new long[(length + Long.BYTES - 1) / Long.BYTES];
    comparedBits = new long[words.length];
    ByteBuffer buffer =
        ByteBuffer.wrap(Arrays.copyOf(bytes, words.length * Long.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < words.length; i++) {
      words[i] = buffer.getLong(i * Long.BYTES);
      long ignored = ignoreCase ? ByteSpans.letterCaseBits(words[i]) : 0;
      comparedBits[i] = ByteSpans.firstBytes(length - i * Long.BYTES) & ~ignored;
    }
  }

  int wordCount() {
    return words.length;
  }

  long word(int index) {
    return words[index];
  }

  long comparedBits(int index) {
    return comparedBits[index];
  }

  boolean isAt(ByteBuffer data, int at) {
    for (int i = 0; i < words.length; i++) {
      if (((ByteSpans.word(data, at + i * Long.BYTES) ^ words[i]) & comparedBits[i]) != 0) {
        return false;
      }
    }
    return true;
  }
}
