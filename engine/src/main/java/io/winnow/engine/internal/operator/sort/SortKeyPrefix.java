package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.operator.key.KeyEncoding;

/** Longs that order as the values do. A string has one for each seven bytes. */
final class SortKeyPrefix {
  private static final int MORE_BYTES = KeyEncoding.SHORT_BYTES + 1;

  private SortKeyPrefix() {}

  /**
   * Writes the word of {@code rows[i]} at {@code words[i]}. Those of NULLs are arbitrary.
   *
   * @param values not boxed
   * @param depthBytes how much of each string to pass over
   */
  static void write(Vector values, int[] rows, int from, int to, int depthBytes, long[] words) {
    if (values instanceof LongVector longs) {
      long[] source = longs.values();
      for (int i = from; i < to; i++) {
        words[i] = source[rows[i]];
      }
    } else if (values instanceof DoubleVector doubles) {
      double[] source = doubles.values();
      for (int i = from; i < to; i++) {
        words[i] = ValueOrder.sortKey(source[rows[i]]);
      }
    } else {
      BytesVector strings = (BytesVector) values;
      for (int i = from; i < to; i++) {
        int start = strings.starts()[rows[i]] + depthBytes;
        int length = strings.ends()[rows[i]] - start;
        long bytes =
            KeyEncoding.shortBytes(
                strings.data(), start, Math.min(length, KeyEncoding.SHORT_BYTES));
        words[i] = (Long.reverseBytes(bytes) | Math.min(length, MORE_BYTES)) ^ Long.MIN_VALUE;
      }
    }
  }

  /** Whether a string goes on after this word. */
  static boolean continues(long word) {
    return (word & 0xFF) == MORE_BYTES;
  }
}
