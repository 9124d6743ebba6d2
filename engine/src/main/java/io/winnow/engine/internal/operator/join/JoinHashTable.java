package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import org.jspecify.annotations.Nullable;

/**
 * The build rows of one alternative, chained by the word of their keys in ascending order. Words in
 * a narrow range index the chains directly, those in a wider one by their ranks, and others are
 * hashed. A link is a row plus one, or 0.
 */
final class JoinHashTable implements JoinIndex {
  private static final int DIRECT_SPAN = 1 << 14;
  private static final int DIRECT_SPAN_PER_ROW = 4;
  private static final int RANKED_SPAN_PER_ROW = 256;
  private static final int ROWS_PER_SHARE = 1 << 16;
  private static final int MAX_SHARES = 8;

  private final KeyColumns keys;
  private final long[] words;
  private final long base;
  private final boolean isDirect;
  private final @Nullable WordRanks ranks;
  private final int shift;
  private final int[] buckets;

  /** From the first row of a word to the first row of the bucket's next word. */
  private final int[] nextWord;

  private final int[] nextRow;
  private final boolean isUnique;

  JoinHashTable(
      KeyColumns keys, QueryContext context, OperatorStats meter, MemoryReservation memory) {
    this.keys = keys;
    this.words = keys.words();
    int rowCount = keys.rowCount();
    long minimum = Long.MAX_VALUE;
    long maximum = Long.MIN_VALUE;
    for (int row = 0; row < rowCount; row++) {
      if (keys.canMatch(row)) {
        minimum = Math.min(minimum, words[row]);
        maximum = Math.max(maximum, words[row]);
      }
    }
    long span = minimum > maximum ? 0 : maximum - minimum;
    base = minimum;
    isDirect =
        span >= 0
            && span < Math.min(1 << 26, DIRECT_SPAN + (long) DIRECT_SPAN_PER_ROW * rowCount)
            && memory.query().canPin(2 * span * Integer.BYTES);
    boolean isRanked =
        !isDirect
            && span >= 0
            && span < Math.min(1 << 30, (long) RANKED_SPAN_PER_ROW * rowCount)
            && memory.query().canPin(span / 2);
    ranks = isRanked ? new WordRanks(keys, base, span, memory) : null;
    long capacity = Math.min(1 << 30, Long.highestOneBit(rowCount + 1L) * 4);
    shift = Long.numberOfLeadingZeros(capacity) + 1;
    buckets = memory.newInts(isDirect ? span + 1 : ranks != null ? ranks.count() + 1 : capacity);
    nextWord = memory.newInts(isDirect || isRanked ? 0 : rowCount);
    nextRow = memory.newInts(rowCount);
    // Each thread reads every word but links only those of its own buckets, so none needs a lock.
    int threads = Math.min(MAX_SHARES, context.settings().threads());
    int shares = Math.max(1, Math.min(threads, rowCount / ROWS_PER_SHARE));
    context.forEach(
        shares,
        meter,
        share ->
            link(
                (int) ((long) buckets.length * share / shares),
                (int) (buckets.length * (share + 1L) / shares),
                context.cancellation()));
    int anyNext = 0;
    for (int link : nextRow) {
      anyNext |= link;
    }
    isUnique = anyNext == 0;
  }

  @Override
  public boolean isUnique() {
    return isUnique;
  }

  @Override
  public KeyColumns keys() {
    return keys;
  }

  private void link(int fromBucket, int toBucket, Cancellation cancellation) {
    for (int row = keys.rowCount() - 1; row >= 0; row--) {
      if (row % ROWS_PER_SHARE == 0) {
        cancellation.check();
      }
      int bucket =
          isDirect
              ? (int) (words[row] - base)
              : ranks != null ? ranks.rank(words[row]) : hashedBucket(words[row]);
      if (bucket >= fromBucket && bucket < toBucket && keys.canMatch(row)) {
        if (isDirect || ranks != null) {
          nextRow[row] = buckets[bucket];
          buckets[bucket] = row + 1;
        } else {
          linkHashed(bucket, row);
        }
      }
    }
  }

  private void linkHashed(int bucket, int row) {
    int previous = 0;
    int link = buckets[bucket];
    while (link != 0 && words[link - 1] != words[row]) {
      previous = link;
      link = nextWord[link - 1];
    }
    nextRow[row] = link;
    nextWord[row] = link == 0 ? 0 : nextWord[link - 1];
    if (previous == 0) {
      buckets[bucket] = row + 1;
    } else {
      nextWord[previous - 1] = row + 1;
    }
  }

  private int hashedBucket(long word) {
    return (int) (KeyEncoding.mix(word) >>> shift);
  }

  @Override
  public void findFirst(KeyColumns probe, int[] links) {
    long[] wanted = probe.words();
    int count = probe.rowCount();
    if (isDirect) {
      for (int row = 0; row < count; row++) {
        long offset = wanted[row] - base;
        links[row] = offset >= 0 && offset < buckets.length ? buckets[(int) offset] : 0;
      }
      return;
    }
    if (ranks != null) {
      for (int row = 0; row < count; row++) {
        links[row] = buckets[ranks.rank(wanted[row])];
      }
      return;
    }
    // Two passes, so that the cache misses of the first overlap.
    for (int row = 0; row < count; row++) {
      links[row] = buckets[hashedBucket(wanted[row])];
    }
    for (int row = 0; row < count; row++) {
      int link = links[row];
      while (link != 0 && words[link - 1] != wanted[row]) {
        link = nextWord[link - 1];
      }
      links[row] = link;
    }
  }

  @Override
  public int next(int link, KeyColumns probe, int position) {
    return nextRow[link - 1];
  }

  @Override
  public int row(int link) {
    return link - 1;
  }
}
