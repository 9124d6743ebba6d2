package io.winnow.store.internal.write;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.apache.arrow.memory.ArrowBuf;

/** Writes the buffers of strings and binaries. */
final class BytesEncoder {
  private BytesEncoder() {}

  static void writeData(BytesVector values, long total, BatchBody body) {
    ArrowBuf data = body.addBuffer(total);
    long position = 0;
    for (int row = 0; row < values.size(); row++) {
      int length = length(values, row);
      if (length > 0) {
        data.setBytes(position, values.data(), values.starts()[row], length);
        position += length;
      }
    }
  }

  static void writeFixed(BytesVector values, int widthBytes, BatchBody body) {
    ArrowBuf data = body.addBuffer((long) values.size() * widthBytes);
    for (int row = 0; row < values.size(); row++) {
      if (!values.isNull(row)) {
        data.setBytes((long) row * widthBytes, values.data(), values.starts()[row], widthBytes);
      }
    }
  }

  /** Writes the running sum of the lengths, from 0, and returns their total. */
  static long writeOffsets(int count, IntUnaryOperator lengths, BatchBody body) {
    ArrowBuf offsets = body.addBuffer((count + 1L) * Integer.BYTES);
    long total = 0;
    for (int row = 0; row < count; row++) {
      total += lengths.applyAsInt(row);
      offsets.setInt((row + 1L) * Integer.BYTES, checkedOffset(total));
    }
    return total;
  }

  private static int checkedOffset(long offset) {
    if (offset > Integer.MAX_VALUE) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "One column of one batch holds more than 2 GB. Write smaller batches.");
    }
    return (int) offset;
  }

  static int length(BytesVector values, int row) {
    return values.isNull(row) ? 0 : values.ends()[row] - values.starts()[row];
  }

  static BytesVector toBytes(Vector vector) {
    if (vector instanceof BytesVector bytes) {
      return bytes;
    }
    VectorBuilder text = new VectorBuilder(DataType.TEXT, vector.size());
    for (int row = 0; row < vector.size(); row++) {
      text.append(Objects.toString(vector.get(row), null));
    }
    return (BytesVector) text.build();
  }
}
