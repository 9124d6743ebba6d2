package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.operator.key.KeyEncoding;
import io.winnow.engine.internal.operator.key.ValueComparator;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A stable sort of row numbers. It radix-sorts by one 64-bit word of one key at a time, and goes on
 * to the next word only within runs of equal ones.
 */
final class RowSorter {
  private static final int INSERTION_ROWS = 48;
  private static final int RADIX = 256;
  private static final int BOXED_ROW_BYTES = 24;

  private final List<Plan.SortKey> keys;
  private final MaterializedRows input;
  private final int limit;
  private final Cancellation cancellation;
  private final MemoryReservation memory;
  private final int[] rows;
  private final long[] words;
  private final int[] spareRows;
  private final long[] spareWords;
  private final Deque<Range> unsorted = new ArrayDeque<>();

  /** Rows that tie on the keys before {@code key}, and on that one's first {@code depthBytes}. */
  private record Range(int from, int to, int key, int depthBytes) {}

  private RowSorter(
      MaterializedRows input,
      List<Plan.SortKey> keys,
      int limit,
      Cancellation cancellation,
      int[] rows,
      MemoryReservation scratch) {
    this.input = input;
    this.keys = keys;
    this.limit = limit;
    this.cancellation = cancellation;
    this.memory = scratch;
    this.rows = rows;
    words = scratch.newLongs(rows.length);
    spareRows = scratch.newInts(rows.length);
    spareWords = scratch.newLongs(rows.length);
  }

  /** All row numbers, of which the first {@code limit} are in order, reserved in {@code memory}. */
  static int[] sort(
      MaterializedRows input,
      List<Plan.SortKey> keys,
      int limit,
      QueryContext context,
      MemoryReservation memory) {
    int[] rows = memory.newInts(input.rowCount());
    Arrays.setAll(rows, row -> row);
    try (MemoryReservation scratch = context.newReservation()) {
      RowSorter sorter = new RowSorter(input, keys, limit, context.cancellation(), rows, scratch);
      sorter.schedule(0, rows.length, 0, 0);
      for (int step = 0; !sorter.unsorted.isEmpty(); step++) {
        if (step % RADIX == 0) {
          context.cancellation().check();
        }
        sorter.sortRange(sorter.unsorted.pop());
      }
    }
    return rows;
  }

  private void schedule(int from, int to, int key, int depthBytes) {
    if (to - from > 1 && from < limit && key < keys.size()) {
      unsorted.push(new Range(from, to, key, depthBytes));
    }
  }

  private void sortRange(Range range) {
    Plan.SortKey key = keys.get(range.key());
    Vector values = input.column(key.column());
    int from = range.from();
    int to = range.to();
    if (values.validity() != null && range.depthBytes() == 0) {
      int split = separateNulls(values, from, to, key.nullsFirst());
      schedule(key.nullsFirst() ? from : split, key.nullsFirst() ? split : to, range.key() + 1, 0);
      from = key.nullsFirst() ? split : from;
      to = key.nullsFirst() ? to : split;
    }
    if (values instanceof ObjectVector) {
      rank(values, from, to);
    } else {
      SortKeyPrefix.write(values, rows, from, to, range.depthBytes(), words);
    }
    long flip = key.descending() ? -1 : 0;
    for (int i = from; i < to; i++) {
      words[i] ^= flip;
    }
    sortWords(from, to);
    for (int start = from, end = from; start < to && start < limit; start = end) {
      while (end < to && words[end] == words[start]) {
        end++;
      }
      if (values instanceof BytesVector && SortKeyPrefix.continues(words[start] ^ flip)) {
        schedule(start, end, range.key(), range.depthBytes() + KeyEncoding.SHORT_BYTES);
      } else {
        schedule(start, end, range.key() + 1, 0);
      }
    }
  }

  /** Moves the NULLs to one end, and returns where the two parts meet. */
  private int separateNulls(Vector values, int from, int to, boolean nullsFirst) {
    int split = from;
    int moved = 0;
    for (int i = from; i < to; i++) {
      if (values.isNull(rows[i]) == nullsFirst) {
        rows[split++] = rows[i];
      } else {
        spareRows[moved++] = rows[i];
      }
    }
    System.arraycopy(spareRows, 0, rows, split, moved);
    return split;
  }

  /** Boxed values have no words, so they are sorted by comparison and given their ranks. */
  private void rank(Vector values, int from, int to) {
    memory.reserve((long) BOXED_ROW_BYTES * (to - from));
    Integer[] boxed = Arrays.stream(rows, from, to).boxed().toArray(Integer[]::new);
    Arrays.sort(
        boxed,
        (left, right) -> {
          cancellation.check();
          return ValueComparator.compare(values, left, values, right);
        });
    for (int i = from; i < to; i++) {
      rows[i] = boxed[i - from];
      boolean ties = i > from && ValueComparator.compare(values, rows[i - 1], values, rows[i]) == 0;
      words[i] = ties ? words[i - 1] : i;
    }
    memory.release((long) BOXED_ROW_BYTES * (to - from));
  }

  private void sortWords(int from, int to) {
    if (to - from <= INSERTION_ROWS) {
      insertionSort(from, to);
      return;
    }
    long least = Long.MAX_VALUE;
    boolean isSorted = true;
    for (int i = from; i < to; i++) {
      least = Math.min(least, words[i]);
      isSorted &= i == from || words[i - 1] <= words[i];
    }
    long usedBits = 0;
    for (int i = from; !isSorted && i < to; i++) {
      usedBits |= words[i] - least;
    }
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      if ((usedBits >>> shift & 0xFF) != 0) {
        cancellation.check();
        sortByDigit(from, to, least, shift);
      }
    }
  }

  private void sortByDigit(int from, int to, long least, int shift) {
    int[] starts = new int[RADIX + 1];
    for (int i = from; i < to; i++) {
      starts[((int) ((words[i] - least) >>> shift) & 0xFF) + 1]++;
    }
    for (int digit = 1; digit < RADIX; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = from; i < to; i++) {
      int target = starts[(int) ((words[i] - least) >>> shift) & 0xFF]++;
      spareWords[target] = words[i];
      spareRows[target] = rows[i];
    }
    System.arraycopy(spareWords, 0, words, from, to - from);
    System.arraycopy(spareRows, 0, rows, from, to - from);
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long word = words[i];
      int row = rows[i];
      int target = i;
      for (; target > from && words[target - 1] > word; target--) {
        words[target] = words[target - 1];
        rows[target] = rows[target - 1];
      }
      words[target] = word;
      rows[target] = row;
    }
  }
}
