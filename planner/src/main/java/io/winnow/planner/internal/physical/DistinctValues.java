package io.winnow.planner.internal.physical;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import java.util.Collections;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Guesses how many values a column has, from rows at the start, middle and end of its table. */
final class DistinctValues {
  private static final int SAMPLE_ROWS = 1024;

  /**
   * Whole numbers are taken to fill their range unless the sample says they are this much fewer.
   */
  private static final int MAX_SPARSENESS = 16;

  /** A Table is one state of its files, so its figures hold for as long as it lives. */
  private static final Map<Table, Map<Integer, Double>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private DistinctValues() {}

  static double of(Table table, int column) {
    return KNOWN
        .computeIfAbsent(table, unused -> new ConcurrentHashMap<>())
        .computeIfAbsent(column, unused -> table.rowCount() == 0 ? 1 : sample(table, column));
  }

  private static double sample(Table table, int column) {
    Set<Object> seen = new HashSet<>();
    LongSummaryStatistics range = new LongSummaryStatistics();
    int sampled = 0;
    // Sorted data repeats in runs, however many values it has. So a run counts as one draw.
    int runs = 0;
    try (BlockReader reader = table.newReader()) {
      long last = table.blockCount() - 1;
      for (long index : LongStream.of(0, last / 2, last).distinct().toArray()) {
        Block block = reader.read(index);
        int count = Math.min(SAMPLE_ROWS, block.rowCount());
        int first = index == 0 ? 0 : block.rowCount() - count;
        Vector values =
            block.column(column).gather(IntStream.range(first, first + count).toArray(), count);
        Object previous = null;
        for (int row = 0; row < count; row++) {
          Object value = values.get(row);
          if (value != null && !value.equals(previous)) {
            previous = value;
            runs++;
            seen.add(value);
            if (value instanceof Long whole) {
              range.accept(whole);
            }
          }
        }
        sampled += count;
      }
    }
    double most = Math.max(1, (double) table.rowCount() * runs / Math.max(1, sampled));
    double drawn = fromRepeats(runs, seen.size(), most);
    double width = (double) range.getMax() - range.getMin() + 1;
    return range.getCount() > 0 && width < MAX_SPARSENESS * drawn ? Math.min(width, most) : drawn;
  }

  /** Of n equally likely values, d draws show n(1 - e^(-d/n)). This solves that for n. */
  private static double fromRepeats(int draws, int shown, double most) {
    double low = Math.max(1, shown);
    double high = Math.max(low, most);
    while (high > 1.01 * low) {
      double middle = Math.sqrt(low * high);
      if (-middle * Math.expm1(-draws / middle) < shown) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
