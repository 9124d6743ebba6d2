package io.winnow.store.internal.codec;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** The reference ZSTD decoder, through zstd-jni. */
final class NativeZstd implements ZstdDecoder {
  /** Null where it cannot be loaded. */
  static final @Nullable NativeZstd INSTANCE =
      NativeLibraries.load("zstd-jni.jar", NativeZstd::bind);

  /**
   * It refuses a frame that declares more, as long-range mode may. The Java decoder needs no
   * window.
   */
  static final long MAX_WINDOW_BYTES = 1 << 27;

  /** Larger buffers go through the decoder piece by piece. */
  private static final int PIECE_BYTES = 4 << 20;

  private final MethodHandle newContext;
  private final MethodHandle decompress;

  /** No more than there are {@link DirectBuffers}. */
  private final Deque<AutoCloseable> idleContexts = new ConcurrentLinkedDeque<>();

  private NativeZstd(MethodHandle newContext, MethodHandle decompress) {
    this.newContext = newContext;
    this.decompress = decompress;
  }

  private static NativeZstd bind(ClassLoader library) throws Throwable {
    Class<?> context =
        NativeLibraries.find(library, "com", "github", "luben", "zstd", "ZstdDecompressCtx");
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    MethodType type = MethodType.methodType(boolean.class, ByteBuffer.class, ByteBuffer.class);
    NativeZstd decoder =
        new NativeZstd(
            lookup
                .findConstructor(context, MethodType.methodType(void.class))
                .asType(MethodType.methodType(AutoCloseable.class)),
            lookup
                .findVirtual(context, "decompressDirectByteBufferStream", type)
                .asType(type.insertParameterTypes(0, AutoCloseable.class)));
    decoder.idleContexts.add((AutoCloseable) decoder.newContext.invokeExact());
    return decoder;
  }

  @Override
  public int decode(byte[] input, int from, int to, byte[] output, int outputBytes)
      throws DataFormatException {
    try (DirectBuffers buffers = DirectBuffers.borrow()) {
      AutoCloseable idle = idleContexts.pollFirst();
      AutoCloseable context = idle != null ? idle : (AutoCloseable) newContext.invokeExact();
      try {
        ByteBuffer compressed = ByteBuffer.wrap(input, from, to - from);
        int written = run(context, buffers, compressed, ByteBuffer.wrap(output, 0, outputBytes));
        idleContexts.addFirst(context);
        return written;
      } catch (Throwable e) {
        // It is stuck in the middle of a frame.
        context.close();
        throw e;
      }
    } catch (DataFormatException e) {
      throw e;
    } catch (Throwable e) {
      throw NativeLibraries.unchecked(e);
    }
  }

  private int run(AutoCloseable context, DirectBuffers buffers, ByteBuffer input, ByteBuffer output)
      throws Throwable {
    ByteBuffer piece = buffers.input(Math.min(input.remaining(), PIECE_BYTES)).limit(0);
    ByteBuffer plain = buffers.output(Math.min(output.remaining(), PIECE_BYTES));
    while (true) {
      if (!piece.hasRemaining()) {
        int length = Math.min(input.remaining(), piece.capacity());
        piece.clear().put(input.slice(input.position(), length)).flip();
        input.position(input.position() + length);
      }
      int before = piece.position();
      boolean frameEnded = (boolean) decompress.invokeExact(context, plain.clear(), piece);
      output.put(plain.flip());
      boolean inputEnded = !piece.hasRemaining() && !input.hasRemaining();
      if (frameEnded && (inputEnded || !output.hasRemaining())) {
        return output.position();
      }
      if (!frameEnded && piece.position() == before && plain.limit() == 0) {
        throw new DataFormatException("it ends in the middle of a frame");
      }
    }
  }
}
