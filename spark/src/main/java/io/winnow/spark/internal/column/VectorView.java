package io.winnow.spark.internal.column;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One of our vectors behind Spark's interface, without a copy. */
final class VectorView extends ColumnVector {
  private final Vector vector;
  private final long @Nullable [] validity;
  private final int[] offsets;
  private final List<ColumnVector> children;

  /** The offsets say where each row of a list or a map starts in the children. */
  VectorView(DataType type, Vector vector, int[] offsets, List<ColumnVector> children) {
    super(type);
    this.vector = vector;
    this.validity = vector.validity();
    this.offsets = offsets;
    this.children = children;
  }

  @Override
  public void close() {}

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public int numNulls() {
    return validity == null ? 0 : vector.size() - Bits.count(validity);
  }

  @Override
  public boolean isNullAt(int row) {
    return validity != null && !Bits.get(validity, row);
  }

  @Override
  public boolean getBoolean(int row) {
    return getLong(row) != 0;
  }

  @Override
  public byte getByte(int row) {
    return (byte) getLong(row);
  }

  @Override
  public short getShort(int row) {
    return (short) getLong(row);
  }

  @Override
  public int getInt(int row) {
    return (int) getLong(row);
  }

  @Override
  public long getLong(int row) {
    return ((LongVector) vector).values()[row];
  }

  @Override
  public float getFloat(int row) {
    return (float) getDouble(row);
  }

  @Override
  public double getDouble(int row) {
    return ((DoubleVector) vector).values()[row];
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return vector instanceof LongVector && precision <= Decimal.MAX_LONG_DIGITS()
        ? Decimal.createUnsafe(getLong(row), precision, scale)
        : Decimal.apply(SparkValues.decimal(vector, row), precision, scale);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    BytesVector bytes = (BytesVector) vector;
    int start = bytes.starts()[row];
    return isNullAt(row)
        ? null
        : UTF8String.fromBytes(bytes.data(), start, bytes.ends()[row] - start);
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    BytesVector bytes = (BytesVector) vector;
    return isNullAt(row)
        ? null
        : Arrays.copyOfRange(bytes.data(), bytes.starts()[row], bytes.ends()[row]);
  }

  @Override
  public @Nullable ColumnarArray getArray(int row) {
    return isNullAt(row) ? null : new ColumnarArray(getChild(0), offsets[row], length(row));
  }

  @Override
  public @Nullable ColumnarMap getMap(int row) {
    return isNullAt(row)
        ? null
        : new ColumnarMap(getChild(0), getChild(1), offsets[row], length(row));
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    return children.get(ordinal);
  }

  private int length(int row) {
    return offsets[row + 1] - offsets[row];
  }
}
