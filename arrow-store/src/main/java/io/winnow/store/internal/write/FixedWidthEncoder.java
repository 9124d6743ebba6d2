package io.winnow.store.internal.write;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.TypeLayout;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** Writes the value buffer of numbers, booleans, dates and times. */
final class FixedWidthEncoder {
  private FixedWidthEncoder() {}

  static void encode(String name, ArrowType type, Vector vector, BatchBody body) {
    int bits =
        type instanceof ArrowType.Decimal decimal
            ? decimal.getBitWidth()
            : TypeLayout.getTypeLayout(type).getBufferLayouts().get(1).getTypeBitWidth();
    ArrowBuf buffer = body.addBuffer(((long) vector.size() * bits + 7) / 8);
    for (int row = 0; row < vector.size(); row++) {
      if (vector.isNull(row)) {
        continue;
      }
      boolean fits = true;
      if (vector instanceof LongVector longs) {
        long value = longs.values()[row];
        fits = bits == 1 || bitLength(value) < bits;
        putLong(buffer, row, bits, value);
      } else if (vector instanceof DoubleVector doubles) {
        putLong(buffer, row, bits, floatBits(doubles.values()[row], bits));
      } else {
        BigInteger value = ((BigDecimal) requireNonNull(vector.get(row))).unscaledValue();
        fits = value.bitLength() < bits;
        putBigInteger(buffer, row, bits / 8, value);
      }
      if (!fits) {
        throw new WinnowException(
            SqlState.NUMBER_OUT_OF_RANGE,
            "Column \"%s\": %s does not fit in Arrow's %s. Cast it to a wider type."
                .formatted(name, vector.get(row), type));
      }
    }
  }

  private static int bitLength(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value ^ (value >> 63));
  }

  private static long floatBits(double value, int bits) {
    return bits == 32 ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
  }

  private static void putLong(ArrowBuf buffer, long row, int bits, long value) {
    switch (bits) {
      case 1 -> buffer.setByte(row >>> 3, buffer.getByte(row >>> 3) | (int) (value << (row & 7)));
      case 8 -> buffer.setByte(row, (int) value);
      case 16 -> buffer.setShort(row * 2, (int) value);
      case 32 -> buffer.setInt(row * 4, (int) value);
      default -> {
        int words = bits / 64;
        for (int word = 0; word < words; word++) {
          buffer.setLong((row * words + word) * 8, word == 0 ? value : value >> 63);
        }
      }
    }
  }

  private static void putBigInteger(ArrowBuf buffer, long row, int widthBytes, BigInteger value) {
    byte[] bigEndian = value.toByteArray();
    for (int i = 0; i < widthBytes; i++) {
      int part = i < bigEndian.length ? bigEndian[bigEndian.length - 1 - i] : value.signum() >> 1;
      buffer.setByte(row * widthBytes + i, part);
    }
  }
}
