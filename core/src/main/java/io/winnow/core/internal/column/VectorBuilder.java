package io.winnow.core.internal.column;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects values of one type into a vector. Do not append after {@link #build()}. */
public final class VectorBuilder {
  private static final int MAX_DATA_BYTES = Integer.MAX_VALUE - 16;

  private enum Storage {
    LONGS,
    DOUBLES,
    BYTES,
    OBJECTS
  }

  private final DataType type;
  private Storage storage;
  private int size;
  private int capacity;
  private boolean hasNulls;
  private long[] validity = {};
  private long[] longs = {};
  private double[] doubles = {};
  private @Nullable Object[] objects = {};
  private byte[] data = {};
  private int dataBytes;
  private int[] starts = {};
  private int[] ends = {};

  public VectorBuilder(DataType type, int expectedRows) {
    this.type = type;
    this.storage =
        switch (type.kind()) {
          case REAL, DOUBLE -> Storage.DOUBLES;
          case TEXT, BINARY -> Storage.BYTES;
          case LIST, STRUCT, MAP, OTHER -> Storage.OBJECTS;
          default -> Storage.LONGS;
        };
    resize(expectedRows);
  }

  /** A vector of the given boxed values. */
  public static Vector of(DataType type, List<? extends @Nullable Object> values) {
    VectorBuilder builder = new VectorBuilder(type, values.size());
    values.forEach(builder::append);
    return builder.build();
  }

  public int size() {
    return size;
  }

  public void appendNull() {
    int row = addRow();
    Bits.clear(validity, row);
    hasNulls = true;
  }

  /** Appends a value in the form that {@link LongVector} holds. */
  public void appendLong(long value) {
    int row = addRow();
    if (storage == Storage.LONGS) {
      longs[row] = value;
    } else {
      objects[row] = BigDecimal.valueOf(value, type.scale());
    }
  }

  public void appendDouble(double value) {
    int row = addRow();
    doubles[row] = value;
  }

  public void appendBytes(byte[] source, int from, int to) {
    int length = to - from;
    if (length > data.length - dataBytes) {
      growData(length);
    }
    System.arraycopy(source, from, data, dataBytes, length);
    int row = addRow();
    starts[row] = dataBytes;
    dataBytes += length;
    ends[row] = dataBytes;
  }

  /** Appends a boxed value, or NULL. */
  public void append(@Nullable Object value) {
    if (value == null) {
      appendNull();
    } else if (storage == Storage.OBJECTS) {
      int row = addRow();
      objects[row] = value;
    } else if (value instanceof String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      appendBytes(bytes, 0, bytes.length);
    } else if (value instanceof Binary binary) {
      appendBytes(binary.bytes(), 0, binary.bytes().length);
    } else if (value instanceof BigDecimal decimal) {
      appendDecimal(decimal);
    } else if (value instanceof Boolean truth) {
      appendLong(truth ? 1 : 0);
    } else if (value instanceof Double number) {
      appendDouble(number);
    } else {
      appendLong((Long) value);
    }
  }

  /** Appends one row of a vector of the same type. */
  public void appendFrom(Vector source, int row) {
    if (source.isNull(row)) {
      appendNull();
    } else if (source instanceof LongVector vector) {
      appendLong(vector.values()[row]);
    } else if (source instanceof DoubleVector vector) {
      appendDouble(vector.values()[row]);
    } else if (source instanceof BytesVector vector) {
      appendBytes(vector.data(), vector.starts()[row], vector.ends()[row]);
    } else {
      append(source.get(row));
    }
  }

  public Vector build() {
    long[] valid = hasNulls ? Arrays.copyOf(validity, Bits.wordsFor(size)) : null;
    return switch (storage) {
      case LONGS -> new LongVector(type, size, longs, valid);
      case DOUBLES -> new DoubleVector(type, size, doubles, valid);
      case BYTES -> new BytesVector(type, size, data, starts, ends, valid);
      case OBJECTS -> new ObjectVector(type, size, objects, valid);
    };
  }

  private void appendDecimal(BigDecimal value) {
    BigInteger unscaled = value.unscaledValue();
    if (unscaled.bitLength() < Long.SIZE) {
      appendLong(unscaled.longValue());
      return;
    }
    objects = new Object[capacity];
    for (int row = 0; row < size; row++) {
      objects[row] = BigDecimal.valueOf(longs[row], type.scale());
    }
    longs = new long[0];
    storage = Storage.OBJECTS;
    append(value);
  }

  private int addRow() {
    if (size == capacity) {
      resize(Math.max(16, capacity * 2));
    }
    Bits.set(validity, size);
    return size++;
  }

  private void resize(int rows) {
    capacity = rows;
    validity = Arrays.copyOf(validity, Bits.wordsFor(rows));
    switch (storage) {
      case LONGS -> longs = Arrays.copyOf(longs, rows);
      case DOUBLES -> doubles = Arrays.copyOf(doubles, rows);
      case OBJECTS -> objects = Arrays.copyOf(objects, rows);
      case BYTES -> {
        starts = Arrays.copyOf(starts, rows);
        ends = Arrays.copyOf(ends, rows);
      }
    }
  }

  private void growData(int extraBytes) {
    long needed = (long) dataBytes + extraBytes;
    if (needed > MAX_DATA_BYTES) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "One column holds more than 2 GB of text in memory. Select fewer rows.");
    }
    data = Arrays.copyOf(data, (int) Math.min(MAX_DATA_BYTES, Math.max(needed, data.length * 2L)));
  }
}
