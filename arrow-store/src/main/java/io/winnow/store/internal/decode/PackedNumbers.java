package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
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
      ByteBuffer ahead = readAhead();
      data = ahead != null ? ahead : slice.numbers(1, primitive().widthBytes());
    }
    return data;
  }

  private @Nullable ByteBuffer readAhead() {
    ReadAhead reader = size() == Block.MAX_ROWS ? slice.batch().readAhead() : null;
    if (reader == null) {
      return null;
    }
    int width = primitive().widthBytes();
    long from = slice.from() * width;
    return reader.read(
        slice.bufferIndex(1), slice.holding(1, from, (long) size() * width), from, size() * width);
  }

  /** Reads the values straight into a larger buffer. */
  void copyTo(byte[] target, int at) {
    int width = primitive().widthBytes();
    if (slice.batch().isBigEndian()) {
      data().get(0, target, at, size() * width);
    } else {
      long from = slice.from() * width;
      slice.holding(1, from, (long) size() * width).readInto(from, target, at, size() * width);
    }
  }

  @Override
  public Vector toVector() {
    return toVector(this, ArrayPool.NONE);
  }

  @Override
  public Vector toVector(ArrayPool pool) {
    return toVector(this, pool);
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    return gather(this, rows, count, pool);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return gather(this, rows, count, ArrayPool.NONE);
  }

  static Vector toVector(PackedColumn column, ArrayPool pool) {
    DataType type = column.type();
    int size = column.size();
    if (type.kind().isFloating()) {
      return new DoubleVector(
          type,
          size,
          LittleEndian.doubles(column.data(), column.primitive(), size, pool),
          column.validity());
    }
    return mayPassLong(column.primitive())
        ? gather(
            column,
            size <= Block.MAX_ROWS ? Vectors.blockRows() : Vectors.allRows(size),
            size,
            pool)
        : new LongVector(
            type,
            size,
            LittleEndian.longs(column.data(), column.primitive(), size, pool),
            column.validity());
  }

  static Vector gather(PackedColumn column, int[] rows, int count, ArrayPool pool) {
    DataType type = column.type();
    Primitive primitive = column.primitive();
    ByteBuffer data = column.data();
    long[] valid = Bits.gather(column.validity(), rows, count);
    if (type.kind().isFloating()) {
      return new DoubleVector(
          type, count, LittleEndian.doubles(data, primitive, rows, count, pool), valid);
    }
    long[] values = LittleEndian.longs(data, primitive, rows, count, pool);
    if (!mayPassLong(primitive)
        || fitLongs(data, primitive.widthBytes(), rows, count, values, valid)) {
      return new LongVector(type, count, values, valid);
    }
    if (primitive != Primitive.INT256) {
      long[] highs = new long[count];
      for (int i = 0; primitive == Primitive.INT128 && i < count; i++) {
        highs[i] = data.getLong(rows[i] * primitive.widthBytes() + Long.BYTES);
      }
      return new Int128Vector(type, count, highs, values, valid);
    }
    @Nullable Object[] decimals = new Object[count];
    for (int i = 0; i < count; i++) {
      decimals[i] = new BigDecimal(LittleEndian.bigInteger(data, primitive, rows[i]), type.scale());
    }
    return new ObjectVector(type, count, decimals, valid);
  }

  private static boolean mayPassLong(Primitive primitive) {
    return primitive == Primitive.UINT64 || primitive.widthBytes() > Long.BYTES;
  }

  /** Whether each value is its low word, because the words above only repeat the sign. */
  private static boolean fitLongs(
      ByteBuffer words,
      int width,
      int[] rows,
      int count,
      long[] lowWords,
      long @Nullable [] valid) {
    for (int high = Long.BYTES; high < Math.max(width, 2 * Long.BYTES); high += Long.BYTES) {
      for (int i = 0; i < count; i++) {
        long word = high < width ? words.getLong(rows[i] * width + high) : 0;
        if (word != lowWords[i] >> 63 && isValid(valid, i)) {
          return false;
        }
      }
    }
    return true;
  }
}
