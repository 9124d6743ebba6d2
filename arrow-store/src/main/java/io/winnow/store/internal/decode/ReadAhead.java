package io.winnow.store.internal.decode;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of a few blocks at once, where one thread goes through a buffer block by block.
 * A read of a file waits for the system's page tables whatever its length.
 */
final class ReadAhead {
  private static final int WINDOW_BYTES = 128 << 10;

  /** Bounds the memory of a scan of very many columns. */
  private static final int MAX_BUFFERS = 32;

  private final BufferSpace space;
  private final Map<Integer, Window> windows = new HashMap<>();

  private static final class Window {
    byte[] bytes = {};
    long from;
    long end;
    long lastEnd = -1;
  }

  ReadAhead(BufferSpace space) {
    this.space = space;
  }

  /**
   * These bytes of the numbered buffer, until its next are asked for; null if they had better be
   * read alone.
   */
  @Nullable ByteBuffer read(int buffer, Region region, long from, int lengthBytes) {
    Window window =
        windows.size() < MAX_BUFFERS
            ? windows.computeIfAbsent(buffer, key -> new Window())
            : windows.get(buffer);
    if (window == null) {
      return null;
    }
    boolean follows = from == window.lastEnd;
    window.lastEnd = from + lengthBytes;
    if (from < window.from || from + lengthBytes > window.end) {
      // Windows end at round offsets, as the runs of blocks that threads take mostly do.
      long end = Math.min(region.lengthBytes(), (from / WINDOW_BYTES + 1) * WINDOW_BYTES);
      if (!follows || end <= from + lengthBytes) {
        return null;
      }
      window.end = 0;
      window.bytes =
          space.load(
              buffer, WINDOW_BYTES, array -> region.readInto(from, array, 0, (int) (end - from)));
      window.from = from;
      window.end = end;
    }
    return ByteBuffer.wrap(window.bytes, (int) (from - window.from), lengthBytes)
        .slice()
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
