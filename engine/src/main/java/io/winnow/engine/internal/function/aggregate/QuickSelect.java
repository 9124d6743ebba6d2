package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.type.Signs;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Finds the value of one rank, in linear time. */
final class QuickSelect {
  private static final int SORTED_ROWS = 16;

  private QuickSelect() {}

  /**
   * Rearranges a range so that no value before {@code target} is greater than the one there, and
   * none after it less.
   */
  static void place(long[] values, int start, int end, int target) {
    int from = start;
    int to = end;
    while (to - from > SORTED_ROWS) {
      long pivot = pivot(values, from, to);
      int less = moveToFront(values, from, to, pivot, false);
      if (target < less) {
        to = less;
      } else if (less > from) {
        from = less;
      } else {
        // The pivot is the least value, and its copies could otherwise be met for ever.
        from = moveToFront(values, from, to, pivot, true);
        if (target < from) {
          return;
        }
      }
    }
    Arrays.sort(values, from, to);
  }

  /** Moves the least value of a range to its start. */
  static void placeLeast(long[] values, int from, int to) {
    int least = from;
    for (int i = from + 1; i < to; i++) {
      least = values[i] < values[least] ? i : least;
    }
    long value = values[least];
    values[least] = values[from];
    values[from] = value;
  }

  /** The middle of three values at random, so that no input is slow every time. */
  private static long pivot(long[] values, int from, int to) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long a = values[random.nextInt(from, to)];
    long b = values[random.nextInt(from, to)];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[random.nextInt(from, to)]));
  }

  /**
   * Moves the values below the pivot, or else those equal to it, and returns where the others
   * start.
   */
  private static int moveToFront(long[] values, int from, int to, long pivot, boolean equal) {
    int split = from;
    for (int i = from; i < to; i++) {
      long value = values[i];
      values[i] = values[split];
      values[split] = value;
      // A branch would be guessed wrongly half the time.
      long difference = value - pivot;
      long isLess = Signs.whereLess(value, pivot) & 1;
      split += (int) (equal ? ~(difference | -difference) >>> 63 : isLess);
    }
    return split;
  }
}
