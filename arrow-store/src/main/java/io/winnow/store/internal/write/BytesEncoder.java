package io.winnow.store.internal.write;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.arrow.memory.ArrowBuf;

/** Writes the buffers of strings and binaries. */
final class BytesEncoder {
  private static final int VIEW_BYTES = 16;
  private static final int MAX_INLINE_BYTES = 12;

  private BytesEncoder() {}

  static void encodePacked(Vector vector, int offsetBytes, BatchBody body) {
    BytesVector values = toBytes(vector);
    long total = writeOffsets(values.size(), row -> length(values, row), offsetBytes, body);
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

  static void encodeViews(Vector vector, BatchBody body) {
    BytesVector values = toBytes(vector);
    ArrowBuf views = body.addBuffer((long) values.size() * VIEW_BYTES);
    long total =
        IntStream.range(0, values.size())
            .mapToLong(row -> length(values, row))
            .filter(length -> length > MAX_INLINE_BYTES)
            .sum();
    ArrowBuf data = body.addBuffer(checkedOffset(total));
    body.addVariadicCount(1);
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

  /** Writes the running sum of the lengths, from 0, and returns their total. */
  static long writeOffsets(int count, IntUnaryOperator lengths, int offsetBytes, BatchBody body) {
    ArrowBuf offsets = body.addBuffer((count + 1L) * offsetBytes);
    long total = 0;
    for (int row = 0; row < count; row++) {
      total += lengths.applyAsInt(row);
      if (offsetBytes == Long.BYTES) {
        offsets.setLong((row + 1L) * Long.BYTES, total);
      } else {
        offsets.setInt((row + 1L) * Integer.BYTES, checkedOffset(total));
      }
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

  private static int length(BytesVector values, int row) {
    return values.isNull(row) ? 0 : values.ends()[row] - values.starts()[row];
  }

  private static BytesVector toBytes(Vector vector) {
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
