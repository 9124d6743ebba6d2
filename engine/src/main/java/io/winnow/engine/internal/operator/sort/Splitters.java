package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Signs;
import io.winnow.engine.internal.key.RowSorter;
import io.winnow.engine.internal.key.SortKeyPrefix;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.MaterializedRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys at which one range of a sort ends and the next starts. Thread-safe. */
final class Splitters {
  private final List<Plan.SortKey> keys;

  /** For each key, the splitters' values, in order. */
  private final Vector[] values;

  private final int count;

  /** The first word of each, and then the greatest word up to a power of two. */
  private final long[] words;

  /**
   * For each, where the run of those with the same first word ends, and that of those with the same
   * keys.
   */
  private final int[] wordRunEnds;

  private final int[] keyRunEnds;

  /** The first word of each one's second key; null if there is none. */
  private final long @Nullable [] secondWords;

  private final boolean[] isDecidedByWord;

  /**
   * For strings that share a first word, as URLs and log lines do: how many bytes their whole run
   * shares, or else 0, and the word that follows those.
   */
  private final int[] sharedBytes;

  private final long[] laterWords;

  private Splitters(List<Plan.SortKey> keys, Vector[] values, int count) {
    this.keys = keys;
    this.values = values;
    this.count = count;
    words = new long[2 * Integer.highestOneBit(count)];
    Arrays.fill(words, Long.MAX_VALUE);
    System.arraycopy(firstWords(values, count, ArrayPool.NONE), 0, words, 0, count);
    wordRunEnds = new int[count];
    secondWords =
        keys.size() < 2 ? null : SortKeyPrefix.firstWords(values[1], keys.get(1), ArrayPool.NONE);
    isDecidedByWord = new boolean[count];
    keyRunEnds = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      isDecidedByWord[i] =
          secondWords != null && SortKeyPrefix.decides(words[i], values[0].type(), keys.get(0));
      boolean sharesWord = i + 1 < count && words[i] == words[i + 1];
      wordRunEnds[i] = sharesWord ? wordRunEnds[i + 1] : i + 1;
      keyRunEnds[i] = sharesWord && compare(values, i, i + 1) == 0 ? keyRunEnds[i + 1] : i + 1;
    }
    sharedBytes = new int[count];
    laterWords = new long[count];
    if (values.length > 0 && values[0] instanceof BytesVector texts) {
      for (int first = 0; first < count; first = wordRunEnds[first]) {
        findLaterWords(texts, first, wordRunEnds[first] - 1);
      }
    }
  }

  /** The run is in order, so all of it shares what its two ends share. */
  private void findLaterWords(BytesVector texts, int first, int last) {
    if (last == first || texts.isNull(first) || texts.isNull(last)) {
      return;
    }
    int mismatch =
        Arrays.mismatch(
            texts.data(),
            texts.starts()[first],
            texts.ends()[first],
            texts.data(),
            texts.starts()[last],
            texts.ends()[last]);
    for (int i = first; mismatch > 0 && i <= last; i++) {
      sharedBytes[i] = mismatch;
      laterWords[i] = laterWord(texts, i, mismatch);
    }
  }

  private long laterWord(BytesVector texts, int row, int depthBytes) {
    long word = SortKeyPrefix.wordAt(texts, row, depthBytes);
    return keys.get(0).descending() ? ~word : word;
  }

  private boolean startsLike(BytesVector texts, int row, int splitter) {
    BytesVector own = (BytesVector) values[0];
    int start = texts.starts()[row];
    int length = sharedBytes[splitter];
    return !texts.isNull(row)
        && texts.ends()[row] - start >= length
        && Arrays.equals(
            texts.data(),
            start,
            start + length,
            own.data(),
            own.starts()[splitter],
            own.starts()[splitter] + length);
  }

  static Splitters choose(
      MaterializedRows sample,
      List<Plan.SortKey> keys,
      int rangeCount,
      Cancellation cancellation,
      MemoryReservation owner) {
    try (MemoryReservation scratch = owner.query().newReservation()) {
      int[] order =
          RowSorter.sort(
                  sample.columns(),
                  sample.rowCount(),
                  keys,
                  sample.rowCount(),
                  cancellation,
                  scratch)
              .rows();
      int[] chosen =
          IntStream.range(1, rangeCount)
              .map(range -> order[(int) ((long) order.length * range / rangeCount)])
              .toArray();
      Vector[] values =
          keys.stream()
              .map(
                  key ->
                      VectorOperations.compact(
                          sample.column(key.column()).gather(chosen, chosen.length)))
              .toArray(Vector[]::new);
      return new Splitters(keys, values, chosen.length);
    }
  }

  private long[] firstWords(Vector[] rowKeys, int rowCount, ArrayPool pool) {
    return keys.isEmpty()
        ? new long[rowCount]
        : SortKeyPrefix.firstWords(rowKeys[0], keys.get(0), pool);
  }

  /**
   * Each row's range. Rows that equal some splitters are spread over the ranges around those by
   * their places in the input, which keeps both their order and the ranges' sizes.
   */
  int[] ranges(
      @Nullable Vector[] columns, int rowCount, long firstRow, long totalRows, ArrayPool pool) {
    Vector[] rowKeys = keys.stream().map(key -> columns[key.column()]).toArray(Vector[]::new);
    long[] rowWords = firstWords(rowKeys, rowCount, pool);
    int[] ranges = pool.ints(rowCount);
    countLesserWords(rowWords, rowCount, ranges);
    long[] rowSecondWords = null;
    for (int row = 0; row < rowCount; row++) {
      int low = ranges[row];
      if (low == count || words[low] != rowWords[row]) {
        continue;
      }
      if (secondWords != null && isDecidedByWord[low]) {
        if (rowSecondWords == null) {
          rowSecondWords = SortKeyPrefix.firstWords(rowKeys[1], keys.get(1), pool);
        }
        int end = wordRunEnds[low];
        low = firstNotBelow(secondWords, low, end, rowSecondWords[row]);
        if (low == end || secondWords[low] != rowSecondWords[row]) {
          ranges[row] = low;
          continue;
        }
      } else if (sharedBytes[low] > 0
          && rowKeys[0] instanceof BytesVector texts
          && startsLike(texts, row, low)) {
        int end = wordRunEnds[low];
        long word = laterWord(texts, row, sharedBytes[low]);
        low = firstNotBelow(laterWords, low, end, word);
        if (low == end || laterWords[low] != word) {
          ranges[row] = low;
          continue;
        }
      }
      ranges[row] = rangeAmong(rowKeys, row, low, (double) (firstRow + row) / (double) totalRows);
    }
    return ranges;
  }

  /** A binary search for all rows at once, a step at a time, with no branch to mispredict. */
  private void countLesserWords(long[] rowWords, int rowCount, int[] counts) {
    Arrays.fill(counts, 0, rowCount, 0);
    for (int step = words.length / 2; step > 0; step /= 2) {
      for (int row = 0; row < rowCount; row++) {
        counts[row] += step & (int) Signs.whereLess(words[counts[row] + step - 1], rowWords[row]);
      }
    }
  }

  private static int firstNotBelow(long[] sorted, int from, int to, long word) {
    int low = from;
    for (int length = to - from; length > 1; length -= length / 2) {
      low += length / 2 & (int) Signs.whereLess(sorted[low + length / 2 - 1], word);
    }
    return low - (int) Signs.whereLess(sorted[low], word);
  }

  private int rangeAmong(Vector[] rowKeys, int row, int first, double shareOfInput) {
    int low = first;
    for (int high = wordRunEnds[first]; low < high; ) {
      int middle = (low + high) >>> 1;
      int order = compare(rowKeys, row, middle);
      if (order == 0 && (middle == low || keyRunEnds[middle - 1] == middle)) {
        return middle + (int) ((keyRunEnds[middle] - middle + 1) * shareOfInput);
      }
      low = order > 0 ? middle + 1 : low;
      high = order > 0 ? high : middle;
    }
    return low;
  }

  private int compare(Vector[] rowKeys, int row, int splitter) {
    for (int key = 0; key < values.length; key++) {
      int order = ValueComparator.compare(keys.get(key), rowKeys[key], row, values[key], splitter);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
