package io.winnow.engine.internal.key;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.plan.Plan;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Longs that order as the values do. A string has one for each seven bytes, and a wide decimal two.
 */
public final class SortKeyPrefix {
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
    } else if (values instanceof Int128Vector wide) {
      for (int i = from; i < to; i++) {
        words[i] = depthBytes == 0 ? wide.highs()[rows[i]] : wide.lows()[rows[i]] ^ Long.MIN_VALUE;
      }
    } else if (values instanceof DoubleVector doubles) {
      double[] source = doubles.values();
      for (int i = from; i < to; i++) {
        words[i] = ValueOrder.sortKey(source[rows[i]]);
      }
    } else {
      BytesVector strings = (BytesVector) values;
      for (int i = from; i < to; i++) {
        words[i] = wordAt(strings, rows[i], depthBytes);
      }
    }
  }

  /** The word of what follows a string's first bytes, which it must have. */
  public static long wordAt(BytesVector strings, int row, int depthBytes) {
    int start = strings.starts()[row] + depthBytes;
    int length = strings.ends()[row] - start;
    long bytes =
        KeyEncoding.shortBytes(strings.data(), start, Math.min(length, KeyEncoding.SHORT_BYTES));
    return (Long.reverseBytes(bytes) | Math.min(length, MORE_BYTES)) ^ Long.MIN_VALUE;
  }

  /**
   * For each row, a word that is less only where the row comes earlier under the key, and that
   * compares with those of any other vector of the type. Rows with equal words may still differ.
   */
  public static long[] firstWords(Vector values, Plan.SortKey key, ArrayPool pool) {
    int count = values.size();
    long[] words = pool.longs(count);
    if (values instanceof ObjectVector || values instanceof Int128Vector) {
      for (int row = 0; row < count; row++) {
        words[row] =
            values.type().kind() == Kind.DECIMAL && values.get(row) instanceof BigDecimal decimal
                ? clamp(decimal.unscaledValue())
                : 0;
      }
    } else {
      write(
          values,
          count <= Block.MAX_ROWS ? Vectors.blockRows() : Vectors.allRows(count),
          0,
          count,
          0,
          words);
    }
    for (int row = 0; key.descending() && row < count; row++) {
      words[row] = ~words[row];
    }
    for (int row = 0; values.validity() != null && row < count; row++) {
      if (values.isNull(row)) {
        words[row] = key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
    }
    return words;
  }

  /** Whether all rows that have this first word are equal under the key. */
  public static boolean decides(long word, DataType type, Plan.SortKey key) {
    if (word == Long.MIN_VALUE
        || word == Long.MAX_VALUE
        || type.kind().isNested()
        || type.kind() == Kind.OTHER) {
      return false;
    }
    boolean isBytes = type.kind() == Kind.TEXT || type.kind() == Kind.BINARY;
    return !isBytes || ((key.descending() ? ~word : word) & 0xFF) != MORE_BYTES;
  }

  private static long clamp(BigInteger value) {
    return value.bitLength() < Long.SIZE
        ? value.longValue()
        : value.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /** Whether a value goes on after this word. */
  static boolean continues(Vector values, int depthBytes, long word) {
    return values instanceof BytesVector
        ? (word & 0xFF) == MORE_BYTES
        : values instanceof Int128Vector && depthBytes == 0;
  }
}
