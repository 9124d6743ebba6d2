package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Primitive;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/** Reads little-endian numbers. UINT64 comes as its bits, and wider integers as their low word. */
final class LittleEndian {
  private LittleEndian() {}

  static long get(ByteBuffer data, Primitive primitive, int index) {
    return switch (primitive) {
      case INT8 -> data.get(index);
      case UINT8 -> data.get(index) & 0xFF;
      case INT16 -> data.getShort(index * 2);
      case UINT16, FLOAT16 -> data.getChar(index * 2);
      case INT32, FLOAT32 -> data.getInt(index * 4);
      case UINT32 -> data.getInt(index * 4) & 0xFFFF_FFFFL;
      case INT64, UINT64, FLOAT64, INT128, INT256 -> data.getLong(index * primitive.widthBytes());
    };
  }

  static long[] longs(ByteBuffer data, Primitive primitive, int count, ArrayPool pool) {
    long[] values = pool.longs(count);
    if (primitive.widthBytes() == Long.BYTES) {
      data.asLongBuffer().get(values, 0, count);
    } else if (primitive.widthBytes() <= Integer.BYTES) {
      int[] ints = pool.ints(count);
      ints(data, primitive, ints, count);
      long mask = primitive == Primitive.UINT32 ? 0xFFFF_FFFFL : -1;
      for (int i = 0; i < count; i++) {
        values[i] = ints[i] & mask;
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = get(data, primitive, i);
      }
    }
    return values;
  }

  static long[] longs(ByteBuffer data, Primitive primitive, int[] rows, int count, ArrayPool pool) {
    long[] values = pool.longs(count);
    int width = primitive.widthBytes();
    if (primitive == Primitive.INT32) {
      for (int i = 0; i < count; i++) {
        values[i] = data.getInt(rows[i] * 4);
      }
    } else if (width >= Long.BYTES) {
      for (int i = 0; i < count; i++) {
        values[i] = data.getLong(rows[i] * width);
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = get(data, primitive, rows[i]);
      }
    }
    return values;
  }

  /** A value that no int holds comes as a negative one. */
  static void ints(ByteBuffer data, Primitive primitive, int[] values, int count) {
    switch (primitive.widthBytes()) {
      case 1 -> {
        byte[] bytes = new byte[count];
        data.get(0, bytes);
        int mask = primitive == Primitive.INT8 ? -1 : 0xFF;
        for (int i = 0; i < count; i++) {
          values[i] = bytes[i] & mask;
        }
      }
      case 2 -> {
        short[] shorts = new short[count];
        data.asShortBuffer().get(shorts);
        int mask = primitive == Primitive.INT16 ? -1 : 0xFFFF;
        for (int i = 0; i < count; i++) {
          values[i] = shorts[i] & mask;
        }
      }
      case 4 -> data.asIntBuffer().get(values, 0, count);
      default -> {
        for (int i = 0; i < count; i++) {
          long value = data.getLong(i * 8);
          values[i] = value >>> 31 == 0 ? (int) value : -1;
        }
      }
    }
  }

  static double[] doubles(ByteBuffer data, Primitive primitive, int count, ArrayPool pool) {
    double[] values = pool.doubles(count);
    if (primitive == Primitive.FLOAT64) {
      data.asDoubleBuffer().get(values, 0, count);
    } else if (primitive == Primitive.FLOAT32) {
      float[] floats = new float[count];
      data.asFloatBuffer().get(floats);
      for (int i = 0; i < count; i++) {
        values[i] = floats[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = fromFloat16(data.getChar(i * 2));
      }
    }
    return values;
  }

  static double[] doubles(
      ByteBuffer data, Primitive primitive, int[] rows, int count, ArrayPool pool) {
    double[] values = pool.doubles(count);
    if (primitive == Primitive.FLOAT64) {
      for (int i = 0; i < count; i++) {
        values[i] = data.getDouble(rows[i] * 8);
      }
    } else if (primitive == Primitive.FLOAT32) {
      for (int i = 0; i < count; i++) {
        values[i] = data.getFloat(rows[i] * 4);
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = fromFloat16(data.getChar(rows[i] * 2));
      }
    }
    return values;
  }

  static BigInteger bigInteger(ByteBuffer data, Primitive primitive, int index) {
    int width = primitive.widthBytes();
    byte[] bigEndian = new byte[width];
    for (int i = 0; i < width; i++) {
      bigEndian[width - 1 - i] = data.get(index * width + i);
    }
    return primitive == Primitive.UINT64 ? new BigInteger(1, bigEndian) : new BigInteger(bigEndian);
  }

  private static double fromFloat16(int bits) {
    int exponent = bits >>> 10 & 31;
    int fraction = bits & 1023;
    double magnitude;
    if (exponent == 31) {
      magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      magnitude =
          exponent == 0 ? fraction * 0x1p-24 : (fraction + 1024) * 0x1p-25 * (1 << exponent);
    }
    return bits >>> 15 == 0 ? magnitude : -magnitude;
  }
}
