package io.winnow.engine.internal.key;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of row numbers. It radix-sorts by one 64-bit word of one key at a time, and goes on
 * to the next word only within runs of equal ones.
 */
public final class RowSorter {
  /** What sorting takes for each row, its result included. */
  public static final int BYTES_PER_ROW = 28;

  private static final int INSERTION_ROWS = 32;
  private static final int MAX_DIGIT_BITS = 11;
  private static final int RANGES_PER_CHECK = 256;
  private static final int BOXED_ROW_BYTES = 24;

  private final List<Plan.SortKey> keys;
  private final @Nullable Vector[] columns;
  private final int limit;
  private final MemoryReservation memory;
  private final int[] rows;
  private final int[] tiedKeys;
  private final long[] words;
  private final int[] spareRows;
  private final long[] spareWords;
  private final Deque<Range> unsorted = new ArrayDeque<>();

  /** Rows that tie on the keys before {@code key}, and on that one's first {@code depthBytes}. */
  private record Range(int from, int to, int key, int depthBytes) {}

  private RowSorter(
      @Nullable Vector[] columns,
      List<Plan.SortKey> keys,
      int limit,
      SortedOrder order,
      MemoryReservation scratch) {
    this.columns = columns;
    this.keys = keys;
    this.limit = limit;
    this.memory = scratch;
    rows = order.rows();
    tiedKeys = order.tiedKeys();
    words = scratch.newLongs(rows.length);
    spareRows = scratch.newInts(rows.length);
    spareWords = scratch.newLongs(rows.length);
  }

  /** All row numbers, of which the first {@code limit} are in order, reserved in {@code memory}. */
  public static SortedOrder sort(
      @Nullable Vector[] columns,
      int rowCount,
      List<Plan.SortKey> keys,
      int limit,
      Cancellation cancellation,
      MemoryReservation memory) {
    SortedOrder order = new SortedOrder(memory.newInts(rowCount), memory.newInts(rowCount));
    for (int row = 0; row < rowCount; row++) {
      order.rows()[row] = row;
    }
    Arrays.fill(order.tiedKeys(), keys.size());
    try (MemoryReservation scratch = memory.query().newReservation()) {
      RowSorter sorter = new RowSorter(columns, keys, limit, order, scratch);
      sorter.schedule(0, rowCount, 0, 0);
      for (int step = 0; !sorter.unsorted.isEmpty(); step++) {
        if (step % RANGES_PER_CHECK == 0) {
          cancellation.check();
        }
        sorter.sortRange(sorter.unsorted.pop());
      }
    }
    return order;
  }

  private void schedule(int from, int to, int key, int depthBytes) {
    if (to - from > 1 && from < limit && key < keys.size()) {
      unsorted.push(new Range(from, to, key, depthBytes));
    }
  }

  private void sortRange(Range range) {
    Plan.SortKey key = keys.get(range.key());
    Vector values = requireNonNull(columns[key.column()]);
    int from = range.from();
    int to = range.to();
    if (values.validity() != null && range.depthBytes() == 0) {
      int split = separateNulls(values, from, to, key.nullsFirst());
      if (split > from && split < to) {
        tiedKeys[split] = range.key();
      }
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
    for (int i = from; flip != 0 && i < to; i++) {
      words[i] = ~words[i];
    }
    sortWords(from, to);
    for (int start = from, end; start < to && start < limit; start = end) {
      end = start + 1;
      while (end < to && words[end] == words[start]) {
        end++;
      }
      if (end < to) {
        tiedKeys[end] = range.key();
      }
      if (end - start > 1) {
        boolean continues =
            SortKeyPrefix.continues(values, range.depthBytes(), words[start] ^ flip);
        schedule(
            start,
            end,
            range.key() + (continues ? 0 : 1),
            continues ? range.depthBytes() + KeyEncoding.SHORT_BYTES : 0);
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
    long boxedBytes = to - from > Block.MAX_ROWS ? (long) BOXED_ROW_BYTES * (to - from) : 0;
    memory.reserve(boxedBytes);
    Integer[] boxed = Arrays.stream(rows, from, to).boxed().toArray(Integer[]::new);
    Arrays.sort(boxed, (left, right) -> ValueComparator.compare(values, left, values, right));
    for (int i = from; i < to; i++) {
      rows[i] = boxed[i - from];
      boolean ties = i > from && ValueComparator.compare(values, rows[i - 1], values, rows[i]) == 0;
      words[i] = ties ? words[i - 1] : i;
    }
    memory.release(boxedBytes);
  }

  /**
   * Deals the rows out by the highest bits in which their words differ, and then sorts each pile.
   */
  private void sortWords(int from, int to) {
    if (to - from <= INSERTION_ROWS) {
      insertionSort(from, to);
      return;
    }
    int ordered = from + 1;
    while (ordered < to && words[ordered - 1] <= words[ordered]) {
      ordered++;
    }
    if (ordered == to) {
      return;
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, words[i]);
      greatest = Math.max(greatest, words[i]);
    }
    int digitBits =
        Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - digitBits);
    int[] ends = deal(from, to, least, shift, (int) ((greatest - least) >>> shift) + 1);
    for (int pile = 0, start = from; shift > 0 && start < Math.min(to, limit); pile++) {
      if (from + ends[pile] - start > 1) {
        sortWords(start, from + ends[pile]);
      }
      start = from + ends[pile];
    }
  }

  /** Returns where each pile ends, counted from {@code from}. */
  private int[] deal(int from, int to, long least, int shift, int pileCount) {
    int[] ends = new int[pileCount + 1];
    for (int i = from; i < to; i++) {
      ends[(int) ((words[i] - least) >>> shift) + 1]++;
    }
    for (int pile = 1; pile < pileCount; pile++) {
      ends[pile] += ends[pile - 1];
    }
    for (int i = from; i < to; i++) {
      int target = ends[(int) ((words[i] - least) >>> shift)]++;
      spareWords[target] = words[i];
      spareRows[target] = rows[i];
    }
    System.arraycopy(spareWords, 0, words, from, to - from);
    System.arraycopy(spareRows, 0, rows, from, to - from);
    return ends;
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
