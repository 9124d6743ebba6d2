package io.winnow.store.internal.decode;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Where the buffers of a batch go that are decompressed, or fetched whole. */
public interface BufferSpace {
  /** An array of at least this size, which {@code fill} has filled with the numbered buffer. */
  byte[] load(int buffer, int sizeBytes, Consumer<byte[]> fill);

  /** For one thread: each batch overwrites the one before, so the arrays stay in the CPU cache. */
  static BufferSpace recycled() {
    Map<Integer, byte[]> arrays = new HashMap<>();
    return (buffer, sizeBytes, fill) -> {
      byte[] array = arrays.get(buffer);
      if (array == null || array.length < sizeBytes || array.length / 4 > sizeBytes) {
        arrays.remove(buffer);
        array = new byte[sizeBytes + Math.min(sizeBytes / 16, 1 << 16)];
        arrays.put(buffer, array);
      }
      fill.accept(array);
      return array;
    };
  }

  /** For batches that are used for one block only. */
  static BufferSpace in(BlockArena arena) {
    return (buffer, sizeBytes, fill) -> {
      byte[] array = arena.take(sizeBytes);
      fill.accept(array);
      return array;
    };
  }

  /** For one batch and any number of threads: each buffer is filled once. */
  static BufferSpace shared() {
    Map<Integer, byte[]> arrays = new ConcurrentHashMap<>();
    return (buffer, sizeBytes, fill) ->
        arrays.computeIfAbsent(
            buffer,
            key -> {
              byte[] array = new byte[sizeBytes];
              fill.accept(array);
              return array;
            });
  }
}
