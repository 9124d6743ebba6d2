package io.winnow.store.internal.write;

import static io.winnow.store.internal.write.BytesEncoder.length;
import static io.winnow.store.internal.write.BytesEncoder.toBytes;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.Float16;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.ArrowType.ArrowTypeID;
import org.apache.arrow.vector.types.pojo.Field;

/** Adds the layouts that other writers use, and the product never writes. */
final class EncodedColumnEncoder extends ColumnEncoder {
  private static final int VIEW_BYTES = 16;
  private static final int MAX_INLINE_BYTES = 12;
  private static final long MILLIS_PER_DAY = 86_400_000;

  final List<Long> variadicCounts = new ArrayList<>();

  EncodedColumnEncoder(BatchBody body) {
    super(body);
  }

  @Override
  void encode(Field field, Vector vector) {
    if (field.getType().getTypeID() == ArrowTypeID.RunEndEncoded) {
      encodeRuns(field, vector);
    } else {
      super.encode(field, vector);
    }
  }

  @Override
  void encodeValues(Field field, Vector vector) {
    ArrowType type = field.getType();
    if (type instanceof ArrowType.Int whole && !whole.getIsSigned()) {
      writeNumbers(vector, whole.getBitWidth() / 8, row -> unsigned(field, vector.get(row)));
    } else if (type.equals(new ArrowType.FloatingPoint(FloatingPointPrecision.HALF))) {
      writeNumbers(vector, 2, row -> Float16.toFloat16(((Double) vector.get(row)).floatValue()));
    } else if (type.equals(new ArrowType.Date(DateUnit.MILLISECOND))) {
      writeNumbers(vector, 8, row -> (Long) vector.get(row) * MILLIS_PER_DAY);
    } else {
      encodeVariable(field, vector);
    }
  }

  private void encodeVariable(Field field, Vector vector) {
    switch (field.getType().getTypeID()) {
      case LargeUtf8, LargeBinary -> {
        BytesVector values = toBytes(vector);
        BytesEncoder.writeData(
            values, writeLargeOffsets(values.size(), row -> length(values, row)), body);
      }
      case Utf8View, BinaryView -> encodeViews(vector);
      case LargeList -> {
        writeLargeOffsets(vector.size(), row -> parts(vector, row).size());
        encodeElements(field, vector);
      }
      case ListView -> {
        ArrowBuf offsets = body.addBuffer(vector.size() * 4L);
        ArrowBuf sizes = body.addBuffer(vector.size() * 4L);
        int offset = 0;
        for (int row = 0; row < vector.size(); row++) {
          offsets.setInt(row * 4L, offset);
          sizes.setInt(row * 4L, parts(vector, row).size());
          offset += parts(vector, row).size();
        }
        encodeElements(field, vector);
      }
      default -> super.encodeValues(field, vector);
    }
  }

  private static long unsigned(Field field, Object value) {
    BigInteger number =
        value instanceof Long whole
            ? BigInteger.valueOf(whole)
            : ((BigDecimal) value).toBigInteger();
    if (number.signum() < 0
        || number.bitLength() > ((ArrowType.Int) field.getType()).getBitWidth()) {
      throw new WinnowException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "Column \"%s\": %s does not fit in Arrow's %s."
              .formatted(field.getName(), value, field.getType()));
    }
    return number.longValue();
  }

  private void writeNumbers(Vector vector, int widthBytes, IntToLongFunction bits) {
    ArrowBuf buffer = body.addBuffer((long) vector.size() * widthBytes);
    for (int row = 0; row < vector.size(); row++) {
      long value = vector.isNull(row) ? 0 : bits.applyAsLong(row);
      for (int i = 0; i < widthBytes; i++) {
        buffer.setByte((long) row * widthBytes + i, (int) (value >> (8 * i)));
      }
    }
  }

  private long writeLargeOffsets(int count, IntUnaryOperator lengths) {
    ArrowBuf offsets = body.addBuffer((count + 1L) * Long.BYTES);
    long total = 0;
    for (int row = 0; row < count; row++) {
      total += lengths.applyAsInt(row);
      offsets.setLong((row + 1L) * Long.BYTES, total);
    }
    return total;
  }

  private void encodeViews(Vector vector) {
    BytesVector values = toBytes(vector);
    ArrowBuf views = body.addBuffer((long) values.size() * VIEW_BYTES);
    long total =
        IntStream.range(0, values.size())
            .mapToLong(row -> length(values, row))
            .filter(length -> length > MAX_INLINE_BYTES)
            .sum();
    ArrowBuf data = body.addBuffer(total);
    variadicCounts.add(1L);
    int position = 0;
    for (int row = 0; row < values.size(); row++) {
      long view = (long) row * VIEW_BYTES;
      int length = length(values, row);
      views.setInt(view, length);
      if (length > MAX_INLINE_BYTES) {
        views.setBytes(view + 4, values.data(), values.starts()[row], 4);
        views.setInt(view + 12, position);
        data.setBytes(position, values.data(), values.starts()[row], length);
        position += length;
      } else if (length > 0) {
        views.setBytes(view + 4, values.data(), values.starts()[row], length);
      }
    }
  }

  private void encodeRuns(Field field, Vector vector) {
    body.addNode(vector.size(), 0);
    VectorBuilder ends = new VectorBuilder(DataType.INTEGER, 16);
    VectorBuilder values = new VectorBuilder(vector.type(), 16);
    for (int row = 0; row < vector.size(); row++) {
      if (row + 1 == vector.size() || !Objects.equals(vector.get(row), vector.get(row + 1))) {
        ends.appendLong(row + 1L);
        values.appendFrom(vector, row);
      }
    }
    encode(field.getChildren().get(0), ends.build());
    encode(field.getChildren().get(1), values.build());
  }
}
