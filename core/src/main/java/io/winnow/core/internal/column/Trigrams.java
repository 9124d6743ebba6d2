package io.winnow.core.internal.column;

/**
 * Bit planes that say which runs of three bytes each row of text may hold. A run's plane is a hash
 * that ignores the case of ASCII letters. A row that lacks a plane of some literal cannot hold the
 * literal, so a search need not read it. One more plane, the last, marks the rows that are not
 * ASCII.
 */
public final class Trigrams {
  public static final int LENGTH = 3;

  private static final int CASE_BITS = 0x20202000;
  private static final int MULTIPLIER = 0x9E3779B1;
  private static final int MIN_HASH_BITS = 5;
  private static final int MAX_HASH_BITS = 9;

  private Trigrams() {}

  /** Enough planes that a row of this length has a bit in about a third; 0 if none would help. */
  public static int planeCountFor(double meanBytes) {
    int bits = Math.max(MIN_HASH_BITS, BitPlanes.planesFor((long) (1.75 * meanBytes)));
    return meanBytes < LENGTH || bits > MAX_HASH_BITS ? 0 : (1 << bits) + 1;
  }

  /** Of the run that starts at a position. */
  public static int hash(byte[] bytes, int at) {
    return hash((bytes[at] & 0xFF) << 16 | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF));
  }

  /** Of the run in the low three bytes. */
  private static int hash(int run) {
    int folded = run << Byte.SIZE | CASE_BITS;
    return (folded ^ folded >>> 15) * MULTIPLIER;
  }

  public static int planeOf(int hash, int planeCount) {
    return hash >>> shiftFor(planeCount);
  }

  private static int shiftFor(int planeCount) {
    return Integer.SIZE - Integer.numberOfTrailingZeros(planeCount - 1);
  }

  /** Writes the planes of the values from {@code firstWord} on. */
  public static BitPlanes write(BytesVector values, int planeCount, long[] words, int firstWord) {
    int wordCount = Bits.wordsFor(values.size());
    long[] ofPlane = new long[planeCount];
    for (int w = 0; w < wordCount; w++) {
      for (int row = w * Long.SIZE; row < Math.min(values.size(), (w + 1) * Long.SIZE); row++) {
        mark(values.data(), values.starts()[row], values.ends()[row], 1L << row, ofPlane);
      }
      for (int plane = 0; plane < planeCount; plane++) {
        words[firstWord + plane * wordCount + w] = ofPlane[plane];
        ofPlane[plane] = 0;
      }
    }
    return new BitPlanes(words, firstWord, values.size(), planeCount);
  }

  private static void mark(byte[] bytes, int from, int to, long rowBit, long[] ofPlane) {
    int shift = shiftFor(ofPlane.length);
    int run = 0;
    int signs = 0;
    for (int at = from; at < to; at++) {
      // The first two runs are short. A bit too many only costs a look at the row.
      run = run << Byte.SIZE | (bytes[at] & 0xFF);
      signs |= bytes[at];
      ofPlane[hash(run) >>> shift] |= rowBit;
    }
    ofPlane[ofPlane.length - 1] |= signs < 0 ? rowBit : 0;
  }
}
