package io.winnow.server.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes that are being put together, with numbers in network order or as digits. */
public final class OutputBuffer {
  private static final int FIRST_BYTES = 1024;
  private static final int KEPT_BYTES = 128 << 10;
  private static final int MAX_BYTES = 1 << 30;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private byte[] bytes = new byte[FIRST_BYTES];
  private int size;

  /** Valid up to {@link #size()}, and until more is put. */
  public byte[] bytes() {
    return bytes;
  }

  public int size() {
    return size;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /** Also lets go of the room that one long value took. */
  public void clear() {
    size = 0;
    if (bytes.length > KEPT_BYTES) {
      bytes = new byte[KEPT_BYTES];
    }
  }

  private void reserve(int count) {
    if (count > bytes.length - size) {
      grow(count);
    }
  }

  private void grow(int count) {
    if (count > MAX_BYTES - size) {
      throw new ClientException(
          ClientException.State.LIMIT_EXCEEDED, "A row is past the limit of 1 GB.");
    }
    bytes =
        Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, Math.max(size + count, 2L * bytes.length)));
  }

  public void putByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void putShort(int value) {
    putByte(value >> Byte.SIZE);
    putByte(value);
  }

  public void putInt(int value) {
    reserve(Integer.BYTES);
    setInt(size, value);
    size += Integer.BYTES;
  }

  public void putLong(long value) {
    putInt((int) (value >> Integer.SIZE));
    putInt((int) value);
  }

  /** Leaves room for a length, and says where, for {@link #setInt}. */
  public int skipInt() {
    putInt(0);
    return size - Integer.BYTES;
  }

  public void setInt(int position, int value) {
    INTS.set(bytes, position, value);
  }

  public void putBytes(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, size, to - from);
    size += to - from;
  }

  public void putBytes(byte[] source) {
    putBytes(source, 0, source.length);
  }

  public void putText(String text) {
    putBytes(text.getBytes(UTF_8));
  }

  /** With the zero that ends it, which it therefore cannot hold. */
  public void putString(String text) {
    putText(text.replace('\0', '\uFFFD'));
    putByte(0);
  }

  public void putNumber(long value) {
    if (value == Long.MIN_VALUE) {
      putText(Long.toString(value));
      return;
    } else if (value < 0) {
      putByte('-');
    }
    putDigits(Math.abs(value), 1);
  }

  /** A number that is not negative, with zeros before it up to the width. */
  public void putDigits(long value, int width) {
    int count = 1;
    for (long bound = 10; count < 19 && value >= bound; bound *= 10) {
      count++;
    }
    count = Math.max(count, width);
    reserve(count);
    long rest = value;
    for (int at = size + count - 1; at >= size; at--) {
      bytes[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    size += count;
  }

  public void putTwoDigits(int value) {
    reserve(2);
    bytes[size++] = (byte) ('0' + value / 10);
    bytes[size++] = (byte) ('0' + value % 10);
  }
}
