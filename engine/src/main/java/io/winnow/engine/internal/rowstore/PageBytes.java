package io.winnow.engine.internal.rowstore;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Numbers at any place in a page. */
final class PageBytes {
  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PageBytes() {}

  static char getChar(byte[] page, int at) {
    return (char) CHARS.get(page, at);
  }

  static int getInt(byte[] page, int at) {
    return (int) INTS.get(page, at);
  }

  static long getLong(byte[] page, int at) {
    return (long) LONGS.get(page, at);
  }

  static void putChar(byte[] page, int at, char value) {
    CHARS.set(page, at, value);
  }

  static void putInt(byte[] page, int at, int value) {
    INTS.set(page, at, value);
  }

  static void putLong(byte[] page, int at, long value) {
    LONGS.set(page, at, value);
  }
}
