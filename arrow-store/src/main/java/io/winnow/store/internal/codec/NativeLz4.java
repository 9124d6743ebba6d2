package io.winnow.store.internal.codec;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The reference LZ4 decoder, through lz4-java. */
final class NativeLz4 implements Lz4BlockDecoder {
  /** Null where it cannot be loaded. */
  static final @Nullable NativeLz4 INSTANCE = NativeLibraries.load("lz4-java.jar", NativeLz4::bind);

  private final MethodHandle decompress;

  private NativeLz4(MethodHandle decompress) {
    this.decompress = decompress;
  }

  private static NativeLz4 bind(ClassLoader library) throws ReflectiveOperationException {
    Class<?> factory = NativeLibraries.find(library, "net", "jpountz", "lz4", "LZ4Factory");
    Method safeDecompressor = factory.getMethod("safeDecompressor");
    Object decompressor = safeDecompressor.invoke(factory.getMethod("nativeInstance").invoke(null));
    MethodType type =
        MethodType.methodType(
            int.class,
            ByteBuffer.class,
            int.class,
            int.class,
            ByteBuffer.class,
            int.class,
            int.class);
    return new NativeLz4(
        MethodHandles.publicLookup()
            .findVirtual(safeDecompressor.getReturnType(), "decompress", type)
            .bindTo(decompressor));
  }

  /**
   * A linked block refers back to earlier output, which the library cannot be shown. Putting that
   * history in front of the block's first literals makes it an ordinary block.
   */
  @Override
  public int decode(
      byte[] input, int from, int to, byte[] output, int start, int limit, int historyBytes) {
    int read = from;
    int token = input[read++] & 0xFF;
    int literals = token >>> 4;
    for (int more = literals == 15 ? 255 : 0; more == 255 && read < to; ) {
      more = input[read++] & 0xFF;
      literals += more;
    }
    literals += historyBytes;
    try (DirectBuffers buffers = DirectBuffers.borrow()) {
      ByteBuffer block = buffers.input(to - from + historyBytes + historyBytes / 255 + 2);
      block.put((byte) (Math.min(literals, 15) << 4 | (token & 15)));
      for (int rest = literals - 15; rest >= 0; rest -= 255) {
        block.put((byte) Math.min(rest, 255));
      }
      block.put(output, start - historyBytes, historyBytes).put(input, read, to - read);
      int room = historyBytes + Math.min(limit - start, MAX_BLOCK_BYTES);
      ByteBuffer plain = buffers.output(room);
      int end = (int) decompress.invokeExact(block, 0, block.position(), plain, 0, room);
      plain.get(historyBytes, output, start, end - historyBytes);
      return start + end - historyBytes;
    } catch (Throwable e) {
      throw NativeLibraries.unchecked(e);
    }
  }
}
