package io.winnow.engine.internal.rowstore;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nested values and very wide decimals as bytes, for one store. An object that only its own
 * function understands stays on the heap, and is written as a number. Thread-safe.
 */
final class BoxedValueCodec {
  private final List<Object> opaque = Collections.synchronizedList(new ArrayList<>());

  BytesVector encode(Vector values, int count) {
    Output output = new Output();
    int[] starts = new int[count];
    int[] ends = new int[count];
    for (int row = 0; row < count; row++) {
      starts[row] = output.buffer.position();
      Object value = values.get(row);
      if (value != null) {
        write(value, values.type(), output);
      }
      ends[row] = output.buffer.position();
    }
    return new BytesVector(
        DataType.BINARY, count, output.buffer.array(), starts, ends, values.validity());
  }

  Vector decode(BytesVector encoded, DataType type) {
    ByteBuffer input = ByteBuffer.wrap(encoded.data());
    @Nullable Object[] values = new Object[encoded.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = encoded.isNull(row) ? null : read(type, input.position(encoded.starts()[row]));
    }
    return new ObjectVector(type, values.length, values, encoded.validity());
  }

  private void write(Object value, DataType type, Output output) {
    switch (type.kind()) {
      case BOOLEAN -> output.room(1).put((byte) ((Boolean) value ? 1 : 0));
      case REAL, DOUBLE -> output.room(Double.BYTES).putDouble((Double) value);
      case DECIMAL ->
          output.put(((BigDecimal) value).setScale(type.scale()).unscaledValue().toByteArray());
      case TEXT -> output.put(((String) value).getBytes(StandardCharsets.UTF_8));
      case BINARY -> output.put(((Binary) value).bytes());
      case LIST, STRUCT, MAP -> {
        List<?> parts = (List<?>) value;
        output.room(Integer.BYTES).putInt(parts.size());
        int index = 0;
        for (Object part : parts) {
          output.room(1).put((byte) (part == null ? 0 : 1));
          if (part != null) {
            write(part, typeOfPart(type, index), output);
          }
          index++;
        }
      }
      case OTHER, NULL -> {
        synchronized (opaque) {
          output.room(Integer.BYTES).putInt(opaque.size());
          opaque.add(value);
        }
      }
      case TINYINT,
          SMALLINT,
          INTEGER,
          BIGINT,
          DATE,
          TIME,
          TIMESTAMP,
          TIMESTAMP_TZ,
          DURATION,
          MONTHS ->
          output.room(Long.BYTES).putLong((Long) value);
    }
  }

  private Object read(DataType type, ByteBuffer input) {
    return switch (type.kind()) {
      case BOOLEAN -> Boolean.valueOf(input.get() != 0);
      case REAL, DOUBLE -> Double.valueOf(input.getDouble());
      case DECIMAL -> new BigDecimal(new BigInteger(readBytes(input)), type.scale());
      case TEXT -> new String(readBytes(input), StandardCharsets.UTF_8);
      case BINARY -> new Binary(readBytes(input));
      case LIST, STRUCT, MAP -> {
        @Nullable Object[] parts = new Object[input.getInt()];
        for (int i = 0; i < parts.length; i++) {
          parts[i] = input.get() == 0 ? null : read(typeOfPart(type, i), input);
        }
        yield Arrays.asList(parts);
      }
      case OTHER, NULL -> opaque.get(input.getInt());
      case TINYINT,
          SMALLINT,
          INTEGER,
          BIGINT,
          DATE,
          TIME,
          TIMESTAMP,
          TIMESTAMP_TZ,
          DURATION,
          MONTHS ->
          Long.valueOf(input.getLong());
    };
  }

  private static DataType typeOfPart(DataType whole, int index) {
    return whole.kind() == Kind.MAP
        ? DataType.struct(whole.children())
        : whole.child(whole.kind() == Kind.LIST ? 0 : index);
  }

  private static byte[] readBytes(ByteBuffer input) {
    byte[] bytes = new byte[input.getInt()];
    input.get(bytes);
    return bytes;
  }

  private static final class Output {
    ByteBuffer buffer = ByteBuffer.allocate(256);

    ByteBuffer room(int bytes) {
      if (buffer.remaining() < bytes) {
        int capacity =
            MemoryReservation.grownLength(buffer.capacity(), (long) buffer.position() + bytes);
        buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
      }
      return buffer;
    }

    void put(byte[] bytes) {
      room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    }
  }
}
