package io.winnow.engine.internal.key;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values as longs. Equal values have equal words. Numbers that fit a long, and strings of up to
 * seven bytes, have words of their own; other values have hashes.
 */
public final class KeyEncoding {
  /** The most bytes that a word holds beside their count. */
  public static final int SHORT_BYTES = 7;

  private static final int LONG_DIGITS = 18;
  private static final long NULL_WORD = 0x5851F42D4C957F2DL;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private KeyEncoding() {}

  /** Spreads a word over the high bits, which the caller then uses. */
  public static long mix(long word) {
    long mixed = word * GOLDEN;
    return (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
  }

  /**
   * Writes, for each row of the keys, one of so many partitions. Each level divides the keys in
   * another way, and none in the way that a hash table's slots do.
   */
  public static int[] partitions(
      List<Vector> keys, int count, int level, int partitionCount, ArrayPool pool) {
    long[] words = ofRows(keys, count, pool);
    int[] partitions = pool.ints(count);
    long salt = NULL_WORD * (level + 1);
    for (int row = 0; row < count; row++) {
      partitions[row] =
          (int)
              (((mix(mix(words[row]) + salt) >>> Integer.SIZE) * partitionCount) >>> Integer.SIZE);
    }
    return partitions;
  }

  /** Whether every vector of the type holds longs or doubles. */
  public static boolean isOneWord(DataType type) {
    return switch (type.kind()) {
      case TEXT, BINARY, LIST, STRUCT, MAP, OTHER -> false;
      case DECIMAL -> type.precision() <= LONG_DIGITS;
      default -> true;
    };
  }

  /** The values whose words these are, for a type of one word. */
  public static Vector fromWords(
      DataType type, long[] words, int count, long @Nullable [] validity, ArrayPool pool) {
    if (!type.kind().isFloating()) {
      return new LongVector(type, count, words, validity);
    }
    double[] values = pool.doubles(count);
    for (int row = 0; row < count; row++) {
      values[row] = ValueOrder.fromSortKey(words[row]);
    }
    return new DoubleVector(type, count, values, validity);
  }

  /**
   * As {@link #ofRows}, for a type of one word, whose vector may still be boxed if a file broke its
   * own precision.
   */
  public static long[] exactWords(Vector values, ArrayPool pool) {
    if (!areExact(values)) {
      for (int row = 0; row < values.size(); row++) {
        if (values.get(row) instanceof BigDecimal decimal
            && decimal.unscaledValue().bitLength() >= Long.SIZE) {
          throw new ValueException(
              SqlState.NUMBER_OUT_OF_RANGE,
              decimal
                  + " has more digits than its type "
                  + values.type()
                  + " allows. Export its file again.");
        }
      }
    }
    return of(values, pool);
  }

  /** Whether equal words mean equal values, NULL aside. */
  public static boolean areExact(Vector vector) {
    return vector instanceof LongVector || vector instanceof DoubleVector;
  }

  /** One word for each row of the keys. It may be a key's own array: do not change it. */
  public static long[] ofRows(List<Vector> keys, int count, ArrayPool pool) {
    if (keys.size() == 1) {
      return of(keys.get(0), pool);
    }
    long[] combined = pool.longs(count);
    Arrays.fill(combined, 0, count, 0);
    for (Vector key : keys) {
      long[] words = of(key, pool);
      for (int row = 0; row < count; row++) {
        combined[row] = Long.rotateLeft(combined[row] * GOLDEN, 29) + words[row];
      }
    }
    return combined;
  }

  private static long[] of(Vector vector, ArrayPool pool) {
    int count = vector.size();
    long[] validity = vector.validity();
    if (vector instanceof LongVector longs && validity == null) {
      return longs.values();
    }
    long[] words = pool.longs(count);
    if (vector instanceof LongVector longs) {
      System.arraycopy(longs.values(), 0, words, 0, count);
    } else if (vector instanceof Int128Vector wide) {
      System.arraycopy(wide.lows(), 0, words, 0, count);
    } else if (vector instanceof DoubleVector doubles) {
      for (int row = 0; row < count; row++) {
        words[row] = ValueOrder.sortKey(doubles.values()[row]);
      }
    } else if (vector instanceof BytesVector bytes) {
      for (int row = 0; row < count; row++) {
        words[row] = ofBytes(bytes.data(), bytes.starts()[row], bytes.ends()[row]);
      }
    } else {
      for (int row = 0; row < count; row++) {
        words[row] = ofBoxed(vector.get(row));
      }
    }
    for (int first = 0; validity != null && first < count; first += Long.SIZE) {
      for (long nulls = ~validity[first >>> 6]; nulls != 0; nulls &= nulls - 1) {
        int row = first + Long.numberOfTrailingZeros(nulls);
        if (row < count) {
          words[row] = NULL_WORD;
        }
      }
    }
    return words;
  }

  /** Not negative for a short string, and negative for the hash of a long one. */
  public static long ofBytes(byte[] data, int from, int to) {
    int length = to - from;
    if (length <= SHORT_BYTES) {
      return shortBytes(data, from, length) << 3 | length;
    }
    long hash = length;
    for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
      hash = Long.rotateLeft((hash ^ (long) LONGS.get(data, at)) * GOLDEN, 29);
    }
    return (hash ^ (long) LONGS.get(data, to - Long.BYTES)) * GOLDEN | Long.MIN_VALUE;
  }

  /** Compares strings of eight bytes or more; for a few words, faster than the JDK's call. */
  static boolean areSameLongBytes(byte[] left, int leftFrom, byte[] right, int from, int length) {
    int last = length - Long.BYTES;
    long difference =
        (long) LONGS.get(left, leftFrom + last) ^ (long) LONGS.get(right, from + last);
    for (int at = 0; at < last; at += Long.BYTES) {
      difference |= (long) LONGS.get(left, leftFrom + at) ^ (long) LONGS.get(right, from + at);
    }
    return difference == 0;
  }

  /** Up to seven bytes, the first in the lowest place. */
  public static long shortBytes(byte[] data, int from, int length) {
    if (from <= data.length - Long.BYTES) {
      return (long) LONGS.get(data, from) & ((1L << (length << 3)) - 1);
    }
    long bytes = 0;
    for (int i = length - 1; i >= 0; i--) {
      bytes = bytes << Byte.SIZE | (data[from + i] & 0xFF);
    }
    return bytes;
  }

  private static long ofBoxed(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.unscaledValue().longValue();
    }
    if (value instanceof Double number) {
      return ValueOrder.sortKey(number);
    }
    if (value instanceof List<?> list) {
      long hash = list.size();
      for (Object element : list) {
        hash = Long.rotateLeft(hash * GOLDEN, 29) + ofBoxed(element);
      }
      return hash;
    }
    if (value instanceof Long || value instanceof String) {
      return value instanceof Long whole ? whole : value.hashCode();
    }
    // ValueOrder compares what it does not know by its text.
    return value == null ? NULL_WORD : value.toString().hashCode();
  }
}
