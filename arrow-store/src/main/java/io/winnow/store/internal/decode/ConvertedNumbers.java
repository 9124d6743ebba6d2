package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Flat types whose stored numbers are not yet the values that a vector holds. */
final class ConvertedNumbers {
  private static final long MILLIS_PER_DAY = 86_400_000;

  private ConvertedNumbers() {}

  static Vector dates(Slice slice) {
    long[] values =
        LittleEndian.longs(
            slice.numbers(1, Long.BYTES), Primitive.INT64, slice.count(), ArrayPool.NONE);
    Arrays.setAll(values, row -> Math.floorDiv(values[row], MILLIS_PER_DAY));
    return new LongVector(slice.field().type(), values.length, values, slice.readValidity());
  }

  static Vector booleans(Slice slice) {
    ByteBuffer bytes = slice.numbers(1, Byte.BYTES);
    long[] values = new long[slice.count()];
    Arrays.setAll(values, row -> bytes.get(row) == 0 ? 0 : 1);
    return new LongVector(slice.field().type(), values.length, values, slice.readValidity());
  }

  static Vector dayTimes(Slice slice) {
    ByteBuffer pairs = slice.records(1, 8);
    long[] values = new long[slice.count()];
    Arrays.setAll(
        values, row -> pairs.getInt(row * 8) * MILLIS_PER_DAY + pairs.getInt(row * 8 + 4));
    return new LongVector(slice.field().type(), values.length, values, slice.readValidity());
  }

  static Vector shiftedDecimals(Slice slice) {
    ByteBuffer data = slice.numbers(1, slice.primitive().widthBytes());
    BigInteger factor = BigInteger.TEN.pow((int) slice.field().storage().parameter());
    long[] validity = slice.readValidity();
    VectorBuilder values = new VectorBuilder(slice.field().type(), slice.count());
    for (int row = 0; row < slice.count(); row++) {
      values.append(
          SliceColumn.isValid(validity, row)
              ? new BigDecimal(
                  LittleEndian.bigInteger(data, slice.primitive(), row).multiply(factor))
              : null);
    }
    return values.build();
  }
}
