package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Builds text or binary values, each from any number of pieces. */
final class BytesVectorWriter {
  static final int MAX_VALUE_BYTES = 64 << 20;
  private static final int MAX_DATA_BYTES = Integer.MAX_VALUE - 16;
  private static final int MAX_GUESSED_BYTES = 1 << 22;

  private final DataType type;
  private final int count;
  private final int[] starts;
  private final int[] ends;
  private byte[] data = new byte[256];
  private int size;
  private int row;
  private int rowStart;

  /** For a value in each of the arguments' rows. */
  BytesVectorWriter(DataType type, Arguments arguments) {
    this.type = type;
    count = arguments.count();
    starts = arguments.pool().ints(count);
    ends = arguments.pool().ints(count);
  }

  /** Makes room at the end of the value, and returns where it starts in {@link #data()}. */
  int extend(int length) {
    if (length > data.length - size) {
      grow(length);
    }
    size += length;
    return size - length;
  }

  /** Valid until the value is extended again. */
  byte[] data() {
    return data;
  }

  /** The rows so far tell how much the others will need. */
  private void grow(int length) {
    long needed = (long) size + length;
    if (needed - rowStart > MAX_VALUE_BYTES) {
      throw tooLong();
    }
    if (needed > MAX_DATA_BYTES) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "One column holds more than 2 GB of text in memory. Select fewer rows.");
    }
    long guess = Math.min(needed * count / (row + 1) * 9 / 8, MAX_GUESSED_BYTES);
    data =
        Arrays.copyOf(data, (int) Math.min(MAX_DATA_BYTES, Math.max(guess, needed + needed / 2)));
  }

  private static WinnowException tooLong() {
    return new WinnowException(
        SqlState.LIMIT_EXCEEDED, "A computed text value is longer than the limit of 64 MB.");
  }

  /** Takes back the value's last bytes. */
  void shorten(int length) {
    size -= length;
  }

  void add(char ascii) {
    int at = extend(1);
    data[at] = (byte) ascii;
  }

  void add(BytesVector source, int sourceRow) {
    add(source.data(), source.starts()[sourceRow], source.ends()[sourceRow]);
  }

  void add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    add(bytes, 0, bytes.length);
  }

  void add(byte[] source, int from, int to) {
    int at = extend(to - from);
    System.arraycopy(source, from, data, at, to - from);
  }

  void addCodePoint(int code) {
    if (code < 0x80) {
      add((char) code);
    } else {
      add(Character.toString(code));
    }
  }

  /** A number that is not negative, with zeros in front up to that width. */
  void addDigits(long number, int width) {
    int length = Math.max(1, width);
    while (length <= Decimals.LONG_DIGITS && number >= Decimals.powerOfTen(length)) {
      length++;
    }
    int start = extend(length);
    long rest = number;
    for (int at = start + length - 1; at >= start; at--) {
      long higher = rest / 10;
      data[at] = (byte) ('0' + rest - higher * 10);
      rest = higher;
    }
  }

  void endRow() {
    if (size - rowStart > MAX_VALUE_BYTES) {
      throw tooLong();
    }
    starts[row] = rowStart;
    ends[row++] = size;
    rowStart = size;
  }

  /** Has each row's value written, and gives them all. */
  BytesVector write(IntConsumer valueOfRow) {
    while (row < count) {
      valueOfRow.accept(row);
      endRow();
    }
    return build();
  }

  BytesVector build() {
    return new BytesVector(type, count, data, starts, ends, null);
  }
}
