package io.winnow.engine.internal.rowstore;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;

/**
 * Encodes one vector into fragments. A column there has its length in bytes, its {@link Form}, a
 * width, whether it has NULLs, and a base; then, if it has NULLs, a byte for each row; then its
 * values.
 */
final class ColumnWriter {
  /** How values are encoded. */
  enum Form {
    /** Each as its distance from the base, in as few bytes as the batch's range needs. */
    LONGS,
    INT128,
    DOUBLES,
    /** Where each value ends, and then their bytes. */
    BYTES,
    /** As BYTES, of what {@link BoxedValueCodec} makes of each. */
    BOXED
  }

  static final int FORM_AT = Integer.BYTES;
  static final int WIDTH_AT = FORM_AT + 1;
  static final int HAS_NULLS_AT = WIDTH_AT + 1;
  static final int BASE_AT = HAS_NULLS_AT + 1;
  static final int HEADER_BYTES = BASE_AT + Long.BYTES;

  private final Vector values;
  private final Form form;
  private final int width;
  private long base;

  ColumnWriter(Vector vector, int count, BoxedValueCodec boxedValues, ArrayPool arrays) {
    values =
        vector instanceof ObjectVector
            ? boxedValues.encode(vector, count)
            : withoutBytesUnderNulls(vector, count, arrays);
    if (vector instanceof LongVector longs) {
      form = Form.LONGS;
      width = widthOf(longs.values(), count);
    } else if (vector instanceof Int128Vector) {
      form = Form.INT128;
      width = 2 * Long.BYTES;
    } else if (vector instanceof DoubleVector) {
      form = Form.DOUBLES;
      width = Double.BYTES;
    } else {
      form = vector instanceof BytesVector ? Form.BYTES : Form.BOXED;
      width = Integer.BYTES;
    }
  }

  private static Vector withoutBytesUnderNulls(Vector vector, int count, ArrayPool arrays) {
    if (!(vector instanceof BytesVector text) || text.validity() == null) {
      return vector;
    }
    int[] ends = arrays.ints(count);
    for (int row = 0; row < count; row++) {
      ends[row] = text.isNull(row) ? text.starts()[row] : text.ends()[row];
    }
    return new BytesVector(text.type(), count, text.data(), text.starts(), ends, text.validity());
  }

  /**
   * Distances are signed, and from the first value, so that one loop with no branch finds their
   * width.
   */
  private int widthOf(long[] longs, int count) {
    long first = longs[0];
    long usedBits = 0;
    for (int row = 0; row < count; row++) {
      long distance = longs[row] - first;
      usedBits |= distance << 1 ^ distance >> 63;
    }
    base = first;
    int bytes = (Long.SIZE - Long.numberOfLeadingZeros(usedBits) + Byte.SIZE - 1) / Byte.SIZE;
    return bytes <= 2 ? bytes : bytes <= Integer.BYTES ? Integer.BYTES : Long.BYTES;
  }

  /** Without the bytes of text. */
  int bytesPerRow() {
    return width + (values.validity() == null ? 0 : 1);
  }

  /** Adds the length of the text of {@code rows[i]} at {@code i + 1}. */
  void addLengths(int[] rows, int count, long[] lengths) {
    if (values instanceof BytesVector text) {
      int[] starts = text.starts();
      int[] ends = text.ends();
      for (int i = 0; i < count; i++) {
        lengths[i + 1] += ends[rows[i]] - starts[rows[i]];
      }
    }
  }

  /**
   * Writes the rows at the places {@code from} up to {@code to}, and returns where the column ends.
   */
  int write(int[] rows, int from, int to, byte[] page, int start) {
    long[] validity = values.validity();
    page[start + FORM_AT] = (byte) form.ordinal();
    page[start + WIDTH_AT] = (byte) width;
    page[start + HAS_NULLS_AT] = (byte) (validity == null ? 0 : 1);
    PageBytes.putLong(page, start + BASE_AT, base);
    int at = start + HEADER_BYTES;
    for (int i = from; validity != null && i < to; i++) {
      page[at++] = (byte) (validity[rows[i] >>> 6] >>> rows[i] & 1);
    }
    int end = at + (to - from) * width;
    switch (form) {
      case LONGS -> writeLongs(((LongVector) values).values(), rows, from, to, page, at);
      case INT128 -> {
        writeWhole(((Int128Vector) values).lows(), 0, rows, from, to, page, at);
        writeWhole(
            ((Int128Vector) values).highs(),
            0,
            rows,
            from,
            to,
            page,
            at + (to - from) * Long.BYTES);
      }
      case DOUBLES -> writeDoubles(((DoubleVector) values).values(), rows, from, to, page, at);
      case BYTES, BOXED -> end = writeBytes((BytesVector) values, rows, from, to, page, at);
    }
    PageBytes.putInt(page, start, end - start);
    return end;
  }

  private void writeLongs(long[] longs, int[] rows, int from, int to, byte[] page, int at) {
    long first = base;
    if (width == Byte.BYTES) {
      for (int i = from; i < to; i++) {
        page[at + i - from] = (byte) (longs[rows[i]] - first);
      }
    } else if (width == Character.BYTES) {
      for (int i = from; i < to; i++) {
        PageBytes.putChar(page, at + (i - from) * Character.BYTES, (char) (longs[rows[i]] - first));
      }
    } else if (width == Integer.BYTES) {
      for (int i = from; i < to; i++) {
        PageBytes.putInt(page, at + (i - from) * Integer.BYTES, (int) (longs[rows[i]] - first));
      }
    } else if (width == Long.BYTES) {
      writeWhole(longs, first, rows, from, to, page, at);
    }
  }

  private static void writeWhole(
      long[] longs, long first, int[] rows, int from, int to, byte[] page, int at) {
    for (int i = from; i < to; i++) {
      PageBytes.putLong(page, at + (i - from) * Long.BYTES, longs[rows[i]] - first);
    }
  }

  private static void writeDoubles(
      double[] doubles, int[] rows, int from, int to, byte[] page, int at) {
    for (int i = from; i < to; i++) {
      PageBytes.putLong(
          page, at + (i - from) * Long.BYTES, Double.doubleToRawLongBits(doubles[rows[i]]));
    }
  }

  /** Values that lie back to back are copied at once. */
  private static int writeBytes(
      BytesVector text, int[] rows, int from, int to, byte[] page, int at) {
    int[] starts = text.starts();
    int[] ends = text.ends();
    int dataStart = at + (to - from) * Integer.BYTES;
    int length = 0;
    int copied = 0;
    int runEnd = starts[rows[from]];
    for (int i = from; i < to; i++) {
      int row = rows[i];
      if (starts[row] != runEnd) {
        System.arraycopy(
            text.data(), runEnd - (length - copied), page, dataStart + copied, length - copied);
        copied = length;
      }
      runEnd = ends[row];
      length += runEnd - starts[row];
      PageBytes.putInt(page, at + (i - from) * Integer.BYTES, length);
    }
    System.arraycopy(
        text.data(), runEnd - (length - copied), page, dataStart + copied, length - copied);
    return dataStart + length;
  }
}
