package io.winnow.store.internal.cache;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.LeafAnswers;
import java.util.Arrays;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/**
 * One reader's access to the answers of one test in one file. It holds one chunk of them as plain
 * words.
 */
public final class AnswerAccess implements LeafAnswers {
  private static final int WORDS = Block.MAX_ROWS / Long.SIZE;

  private final AnswerCache cache;
  private final AnswerCache.Entry entry;
  private final long[] passing = new long[AnswerCache.BLOCKS_PER_CHUNK * WORDS];
  private final long[] failing = new long[passing.length];
  private boolean isBlank = true;
  private long chunk = -1;
  private int firstWord;
  private boolean hasNews;

  AnswerAccess(AnswerCache cache, AnswerCache.Entry entry) {
    this.cache = cache;
    this.entry = entry;
  }

  /** The block is numbered within its file. */
  public LeafAnswers at(long block) {
    if (block / AnswerCache.BLOCKS_PER_CHUNK != chunk) {
      flush();
      chunk = block / AnswerCache.BLOCKS_PER_CHUNK;
      AnswerCache.Chunk known = entry.chunk(chunk);
      if (!isBlank) {
        Arrays.fill(passing, 0);
        Arrays.fill(failing, 0);
      }
      isBlank = known == null;
      if (known != null) {
        unpack(known.passing(), passing);
        unpack(known.failing(), failing);
      }
    }
    firstWord = (int) (block % AnswerCache.BLOCKS_PER_CHUNK) * WORDS;
    return this;
  }

  private static void unpack(RoaringBitmap rows, long[] words) {
    if (!rows.isEmpty()) {
      rows.getContainerPointer().getContainer().copyBitmapTo(words, 0);
    }
  }

  @Override
  public boolean recall(long[] passingRows, long[] failingRows) {
    if (isBlank) {
      return false;
    }
    long seen = addBlock(passing, passingRows);
    return (seen | addBlock(failing, failingRows)) != 0;
  }

  /** Not 0 if it had any row. */
  private long addBlock(long[] words, long[] rows) {
    long seen = 0;
    for (int word = 0; word < WORDS; word++) {
      rows[word] |= words[firstWord + word];
      seen |= words[firstWord + word];
    }
    return seen;
  }

  @Override
  public void note(long[] asked, long[] passed) {
    hasNews = true;
    isBlank = false;
    for (int word = 0; word < WORDS; word++) {
      passing[firstWord + word] |= passed[word];
      failing[firstWord + word] |= asked[word] & ~passed[word];
    }
  }

  /** Hands what is new to the cache. */
  public void flush() {
    if (hasNews) {
      hasNews = false;
      cache.add(
          entry,
          chunk,
          new AnswerCache.Chunk(BitSetUtil.bitmapOf(passing), BitSetUtil.bitmapOf(failing)));
    }
  }
}
