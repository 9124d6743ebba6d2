package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.type.ValueOrder;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads fixed-width values as keys: longs in the order of the values. An integer, tick count or
 * unscaled decimal is its own key, and a float has {@link ValueOrder#sortKey}.
 */
final class OrderedKeys {
  private OrderedKeys() {}

  /** Writes the keys of the listed rows. Returns false if a value has none that fits a long. */
  static boolean read(Column column, int[] rows, int count, long[] keys) {
    if (column instanceof PackedColumn packed) {
      return readPacked(packed.data(), packed.primitive(), rows, count, keys);
    }
    if (column instanceof SlicedColumn sliced) {
      sliced.readKeys(rows, count, keys);
      return true;
    }
    if (column instanceof LongVector vector) {
      long[] values = vector.values();
      for (int i = 0; i < count; i++) {
        keys[i] = values[rows[i]];
      }
      return true;
    }
    if (column instanceof DoubleVector vector) {
      double[] values = vector.values();
      for (int i = 0; i < count; i++) {
        keys[i] = ValueOrder.sortKey(values[rows[i]]);
      }
      return true;
    }
    return false;
  }

  /** The key of a float of any width, given its bits. */
  static long ofFloat(Primitive primitive, long bits) {
    return ValueOrder.sortKey(
        switch (primitive) {
          case FLOAT16 -> halfToDouble((int) bits);
          case FLOAT32 -> Float.intBitsToFloat((int) bits);
          default -> Double.longBitsToDouble(bits);
        });
  }

  private static double halfToDouble(int bits) {
    int exponent = bits >>> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return (bits & 0x8000) == 0 ? magnitude : -magnitude;
  }

  private static boolean readPacked(
      ByteBuffer data, Primitive primitive, int[] rows, int count, long[] keys) {
    int widthBytes = primitive.widthBytes();
    if (widthBytes > Long.BYTES) {
      return readWide(data, widthBytes, rows, count, keys);
    }
    readSigned(data, widthBytes, rows, count, keys);
    switch (primitive) {
      case UINT8, UINT16, UINT32 -> {
        long mask = (1L << (widthBytes * Byte.SIZE)) - 1;
        for (int i = 0; i < count; i++) {
          keys[i] &= mask;
        }
      }
      case UINT64 -> {
        return Arrays.stream(keys, 0, count).allMatch(key -> key >= 0);
      }
      case FLOAT16, FLOAT32, FLOAT64 -> {
        for (int i = 0; i < count; i++) {
          keys[i] = ofFloat(primitive, keys[i]);
        }
      }
      default -> {}
    }
    return true;
  }

  /** These loops do nothing but load, so that many cache misses overlap. */
  static void readSigned(ByteBuffer data, int widthBytes, int[] rows, int count, long[] keys) {
    switch (widthBytes) {
      case Byte.BYTES -> {
        for (int i = 0; i < count; i++) {
          keys[i] = data.get(rows[i]);
        }
      }
      case Short.BYTES -> {
        for (int i = 0; i < count; i++) {
          keys[i] = data.getShort(rows[i] * Short.BYTES);
        }
      }
      case Integer.BYTES -> {
        for (int i = 0; i < count; i++) {
          keys[i] = data.getInt(rows[i] * Integer.BYTES);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          keys[i] = data.getLong(rows[i] * Long.BYTES);
        }
      }
    }
  }

  /** Writes every value of a 128-bit column as a long. Returns false if one does not fit. */
  static boolean narrow(ByteBuffer wide, int rowCount, ByteBuffer longs) {
    long excess = 0;
    for (int row = 0; row < rowCount; row++) {
      long low = wide.getLong(row * 16);
      longs.putLong(row * Long.BYTES, low);
      excess |= wide.getLong(row * 16 + Long.BYTES) ^ (low >> 63);
    }
    return excess == 0;
  }

  private static boolean readWide(
      ByteBuffer data, int widthBytes, int[] rows, int count, long[] keys) {
    long excess = 0;
    for (int i = 0; i < count; i++) {
      int at = rows[i] * widthBytes;
      long low = data.getLong(at);
      keys[i] = low;
      excess |= data.getLong(at + 8) ^ (low >> 63);
      if (widthBytes > 16) {
        excess |= (data.getLong(at + 16) ^ (low >> 63)) | (data.getLong(at + 24) ^ (low >> 63));
      }
    }
    return excess == 0;
  }
}
