package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import java.nio.ByteBuffer;

/**
 * Passes the rows that start, or end, with a needle. It compares one word of the needle at a time
 * with all the rows that are left, so no branch depends on the text.
 *
 * @param narrows whether to take the needle out of the span, for the sieves that follow
 */
record AffixSieve(Needle needle, boolean atEnd, boolean narrows) implements Sieve {
  @Override
  public void sift(ByteSpans spans, long[] rows, int count, int rowCount, KernelScratch scratch) {
    spans.fetchEdges(rows, count, rowCount, atEnd, scratch.rows);
    int words = Bits.wordsFor(rowCount);
    for (int i = 0; i < needle.wordCount(); i++) {
      // From the outside in: a character outside ASCII shifts whatever lies further in.
      int index = atEnd ? needle.wordCount() - 1 - i : i;
      for (int w = 0; w < words; w++) {
        if (rows[w] != 0) {
          rows[w] = siftWord(spans, w, rows[w], index);
        }
      }
    }
    if (narrows) {
      int[] edges = atEnd ? spans.ends : spans.starts;
      int step = atEnd ? -needle.length : needle.length;
      int left = Bitmaps.list(rows, rowCount, scratch.rows);
      for (int i = 0; i < left; i++) {
        edges[scratch.rows[i]] += step;
      }
    }
  }

  private long siftWord(ByteSpans spans, int w, long rows, int index) {
    ByteBuffer data = spans.data;
    int[] starts = spans.starts;
    int[] ends = spans.ends;
    int[] edges = atEnd ? ends : starts;
    int length = needle.length;
    int offset = index * Long.BYTES - (atEnd ? length : 0);
    long expected = needle.word(index);
    long compared = needle.comparedBits(index);
    long failed = 0;
    long seen = 0;
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      int row = w * Long.SIZE + Long.numberOfTrailingZeros(rest);
      long word = ByteSpans.word(data, edges[row] + offset);
      long difference = (word ^ expected) & compared;
      failed |= ((difference | -difference | (ends[row] - starts[row] - length)) >>> 63) << row;
      seen |= word;
    }
    long alarmBits = needle.alarmBits & compared;
    for (long rest = (seen & alarmBits) == 0 ? 0 : failed; rest != 0; rest &= rest - 1) {
      int row = w * Long.SIZE + Long.numberOfTrailingZeros(rest);
      if ((ByteSpans.word(data, edges[row] + offset) & alarmBits) != 0) {
        Bits.set(spans.unsure, row);
      }
    }
    return rows & ~failed;
  }

  @Override
  public double estimatedNanosPerRow() {
    return 4;
  }
}
