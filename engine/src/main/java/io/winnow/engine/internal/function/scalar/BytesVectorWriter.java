package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds text or binary values, each from any number of pieces. */
final class BytesVectorWriter {
  static final int MAX_VALUE_BYTES = 64 << 20;

  private final VectorBuilder rows;
  private byte[] value = new byte[64];
  private int valueBytes;

  BytesVectorWriter(DataType type, int expectedRows) {
    rows = new VectorBuilder(type, expectedRows);
  }

  void add(BytesVector source, int row) {
    add(source.data(), source.starts()[row], source.ends()[row]);
  }

  void add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    add(bytes, 0, bytes.length);
  }

  void add(byte[] source, int from, int to) {
    int length = to - from;
    if (length > MAX_VALUE_BYTES - valueBytes) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED, "A computed text value is longer than the limit of 64 MB.");
    }
    if (valueBytes + length > value.length) {
      value = Arrays.copyOf(value, Math.min(MAX_VALUE_BYTES, 2 * (valueBytes + length)));
    }
    System.arraycopy(source, from, value, valueBytes, length);
    valueBytes += length;
  }

  void endRow() {
    rows.appendBytes(value, 0, valueBytes);
    valueBytes = 0;
  }

  Vector build() {
    return rows.build();
  }
}
