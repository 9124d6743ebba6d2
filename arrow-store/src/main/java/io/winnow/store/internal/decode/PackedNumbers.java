package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vector;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Numbers, dates and times of a fixed width. */
final class PackedNumbers extends SliceColumn implements PackedColumn {
  private @Nullable ByteBuffer data;

  PackedNumbers(Slice slice) {
    super(slice);
  }

  @Override
  public Primitive primitive() {
    return slice.primitive();
  }

  @Override
  public ByteBuffer data() {
    if (data == null) {
      data = slice.numbers(1, primitive().widthBytes());
    }
    return data;
  }

  @Override
  public Vector toVector() {
    if (type().kind().isFloating()) {
      return new DoubleVector(
          type(), size(), LittleEndian.doubles(data(), primitive(), size()), validity());
    }
    return mayPassLong()
        ? super.toVector()
        : new LongVector(
            type(), size(), LittleEndian.longs(data(), primitive(), size()), validity());
  }

  @Override
  public Vector gather(int[] rows, int count) {
    long[] valid = Bits.gather(validity(), rows, count);
    if (type().kind().isFloating()) {
      return new DoubleVector(
          type(), count, LittleEndian.doubles(data(), primitive(), rows, count), valid);
    }
    long[] values = LittleEndian.longs(data(), primitive(), rows, count);
    if (!mayPassLong() || fitLongs(rows, values, valid)) {
      return new LongVector(type(), count, values, valid);
    }
    @Nullable Object[] decimals = new Object[count];
    for (int i = 0; i < count; i++) {
      decimals[i] =
          new BigDecimal(LittleEndian.bigInteger(data(), primitive(), rows[i]), type().scale());
    }
    return new ObjectVector(type(), count, decimals, valid);
  }

  private boolean mayPassLong() {
    return primitive() == Primitive.UINT64 || primitive().widthBytes() > Long.BYTES;
  }

  /** Whether each value is its low word, because the words above only repeat the sign. */
  private boolean fitLongs(int[] rows, long[] lowWords, long @Nullable [] valid) {
    ByteBuffer words = data();
    int width = primitive().widthBytes();
    for (int high = Long.BYTES; high < Math.max(width, 2 * Long.BYTES); high += Long.BYTES) {
      for (int i = 0; i < lowWords.length; i++) {
        long word = high < width ? words.getLong(rows[i] * width + high) : 0;
        if (word != lowWords[i] >> 63 && isValid(valid, i)) {
          return false;
        }
      }
    }
    return true;
  }
}
