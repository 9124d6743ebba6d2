package io.winnow.core.internal.column;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Text or binary values in one buffer. */
public interface PackedBytesColumn extends Column {
  /** Writes the checked span in {@link #data()} of every row. */
  void readSpans(int[] starts, int[] ends);

  /** Writes the checked spans of the first {@code count} of {@code rows}, from index 0. */
  void readSpans(int[] rows, int count, int[] starts, int[] ends);

  /** Whether no row starts before the one before it has ended. */
  default boolean isInOrder() {
    return true;
  }

  /**
   * Its {@link Trigrams}, or null. Asking for those of a cached block has them made for a later
   * query.
   */
  default @Nullable BitPlanes trigrams() {
    return null;
  }

  /** Little-endian. Use absolute reads only. */
  ByteBuffer data();
}
