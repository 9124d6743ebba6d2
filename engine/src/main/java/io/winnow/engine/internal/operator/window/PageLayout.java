package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.Block;
import io.winnow.engine.internal.operator.sort.ExternalSort;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * How a window's sorted rows, numbered from 0, lie in pages of up to a block. No page spans two
 * ranges of the sort.
 */
final class PageLayout {
  /** Each page's first row, and then the count of all. */
  private final long[] firstRows;

  private final int[] firstPageOfRange;

  PageLayout(ExternalSort sort) {
    LongStream.Builder starts = LongStream.builder();
    firstPageOfRange = new int[sort.rangeCount()];
    long rows = 0;
    for (int range = 0, pages = 0; range < sort.rangeCount(); range++) {
      firstPageOfRange[range] = pages;
      for (long from = 0; from < sort.rowCount(range); from += Block.MAX_ROWS, pages++) {
        starts.add(rows + from);
      }
      rows += sort.rowCount(range);
    }
    firstRows = starts.add(rows).build().toArray();
  }

  int pageCount() {
    return firstRows.length - 1;
  }

  long rowCount() {
    return firstRows[pageCount()];
  }

  int firstPageOf(int range) {
    return firstPageOfRange[range];
  }

  /** The page may be one past the last. */
  long firstRow(int page) {
    return firstRows[page];
  }

  int size(int page) {
    return (int) (firstRows[page + 1] - firstRows[page]);
  }

  /**
   * @param guess a page that is likely to hold the row
   */
  int pageOf(long row, int guess) {
    if (firstRows[guess] <= row && row < firstRows[guess + 1]) {
      return guess;
    }
    int found = Arrays.binarySearch(firstRows, row);
    return found >= 0 ? found : -found - 2;
  }
}
