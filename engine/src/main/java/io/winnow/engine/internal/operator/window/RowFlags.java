package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.function.IntToLongFunction;

/**
 * A bit for each of a window's rows, such as whether it starts a partition. Thread-safe once it is
 * sealed.
 */
final class RowFlags {
  private final PageLayout layout;
  private final long[][] bits;

  /** For each page and each of its words, how many flags come earlier in the page. */
  private final char[][] flagsBeforeWord;

  /** For each page, and then for the end. */
  private final long[] flagsBeforePage;

  RowFlags(PageLayout layout, MemoryReservation memory) {
    this.layout = layout;
    memory.reserve(layout.rowCount() / Long.SIZE * (Long.BYTES + Character.BYTES));
    bits = new long[layout.pageCount()][];
    flagsBeforeWord = new char[layout.pageCount()][];
    flagsBeforePage = new long[layout.pageCount() + 1];
  }

  /** Takes the bitmap over. */
  void setPage(int page, long[] flags) {
    bits[page] = flags;
  }

  void clearFirst(int page) {
    Bits.clear(bits[page], 0);
  }

  void seal() {
    for (int page = 0; page < bits.length; page++) {
      flagsBeforeWord[page] = new char[bits[page].length];
      int count = 0;
      for (int word = 0; word < bits[page].length; word++) {
        flagsBeforeWord[page][word] = (char) count;
        count += Long.bitCount(bits[page][word]);
      }
      flagsBeforePage[page + 1] = flagsBeforePage[page] + count;
    }
  }

  /** How many rows before this one, which may be one past the last, have the flag. */
  long countBefore(long row, int nearPage) {
    if (row == layout.rowCount()) {
      return flagsBeforePage[bits.length];
    }
    int page = layout.pageOf(row, nearPage);
    int within = (int) (row - layout.firstRow(page));
    return flagsBeforePage[page]
        + flagsBeforeWord[page][within >>> 6]
        + Long.bitCount(bits[page][within >>> 6] & ((1L << within) - 1));
  }

  /** The row of the flag with this number from 0; the count of rows if there are fewer. */
  long select(long number) {
    if (number >= flagsBeforePage[bits.length]) {
      return layout.rowCount();
    }
    int page = lastAtMost(index -> flagsBeforePage[index], bits.length, number);
    long rest = number - flagsBeforePage[page];
    int word = lastAtMost(index -> flagsBeforeWord[page][index], bits[page].length, rest);
    long flags = bits[page][word];
    for (rest -= flagsBeforeWord[page][word]; rest > 0; rest--) {
      flags &= flags - 1;
    }
    return layout.firstRow(page) + (long) word * Long.SIZE + Long.numberOfTrailingZeros(flags);
  }

  private static int lastAtMost(IntToLongFunction ascending, int length, long value) {
    int low = 0;
    for (int high = length - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (ascending.applyAsLong(middle) <= value) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Where flags start runs of rows: for each row of a page, the first row of its run. */
  long[] runStarts(int page, ArrayPool pool) {
    long[] flags = bits[page];
    long first = layout.firstRow(page);
    int size = layout.size(page);
    long[] starts = pool.longs(size);
    long start = Bits.get(flags, 0) ? first : select(flagsBeforePage[page] - 1);
    for (int row = 0; row < size; row++) {
      start += (first + row - start) & -(flags[row >>> 6] >>> row & 1);
      starts[row] = start;
    }
    return starts;
  }

  /** The same for the row after its run. */
  long[] runEnds(int page, ArrayPool pool) {
    long[] flags = bits[page];
    long first = layout.firstRow(page);
    long[] ends = pool.longs(layout.size(page));
    long end = select(flagsBeforePage[page + 1]);
    for (int row = layout.size(page) - 1; row >= 0; row--) {
      ends[row] = end;
      end += (first + row - end) & -(flags[row >>> 6] >>> row & 1);
    }
    return ends;
  }
}
