package io.winnow.engine.internal.kernel;

import io.winnow.engine.internal.kernel.simd.Anchors;
import io.winnow.engine.internal.kernel.simd.Lanes;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The places in one scan that have a needle's anchors, in no order. Each step is a loop over all of
 * them with no branch that depends on the text, since such a branch costs more than a row's scan.
 */
final class AnchorPositions {
  private static final int WORDS = Lanes.WINDOW_BYTES / Long.BYTES;

  final int[] positions = new int[Lanes.SCAN_BYTES + 1];
  final int[] indexes = new int[positions.length];
  int count;

  private final Lanes lanes;
  private final long[] marks = new long[WORDS];
  private final int[] markedWords = new int[WORDS];

  AnchorPositions(Lanes lanes) {
    this.lanes = lanes;
  }

  static int bytesRead(int length) {
    return roundUp(length) + Anchors.MAX_OFFSET;
  }

  private static int roundUp(int bytes) {
    return (bytes + Long.SIZE - 1) & -Long.SIZE;
  }

  /** Lists the places, counted from {@code from}, in text that has {@link #bytesRead} there. */
  void find(Anchors anchors, ByteBuffer text, int from, int length) {
    lanes.findAnchors(text, from, roundUp(length), anchors, marks);
    int left = 0;
    for (int w = 0, words = Math.min(WORDS, roundUp(length) / Long.BYTES); w < words; w++) {
      markedWords[left] = w;
      left += (int) ((marks[w] | -marks[w]) >>> 63);
    }
    int found = 0;
    while (left > 0) {
      int stillMarked = 0;
      for (int i = 0; i < left; i++) {
        int w = markedWords[i];
        long word = marks[w];
        int bit = Long.numberOfTrailingZeros(word);
        int position = (bit & 7) * Lanes.WINDOW_BYTES + w * Long.BYTES + (bit >>> 3);
        positions[found] = position;
        found += (position - length) >>> 31;
        word &= word - 1;
        marks[w] = word;
        markedWords[stillMarked] = w;
        stillMarked += (int) ((word | -word) >>> 63);
      }
      left = stillMarked;
    }
    count = found;
  }

  /**
   * Adds the offset to each position, and finds the first index in a range whose end is past it, or
   * else the last one.
   */
  void assignTo(int[] ends, int from, int to, int offset) {
    int total = count;
    for (int i = 0; i < total; i++) {
      positions[i] += offset;
    }
    Arrays.fill(indexes, 0, total, from);
    for (int size = to - from; size > 1; size -= size / 2) {
      int half = size / 2;
      for (int i = 0; i < total; i++) {
        indexes[i] += ~((positions[i] - ends[indexes[i] + half - 1]) >> 31) & half;
      }
    }
  }
}
