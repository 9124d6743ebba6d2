package io.winnow.core.internal.column;

import java.nio.ByteBuffer;

/** Text or binary values where they lie, back to back. */
public interface PackedBytesColumn extends Column {
  /** Writes the checked span in {@link #data()} of every row. Each starts where the last ended. */
  void readSpans(int[] starts, int[] ends);

  /** Writes the checked spans of the first {@code count} of {@code rows}, from index 0. */
  void readSpans(int[] rows, int count, int[] starts, int[] ends);

  /** Little-endian; a mapping or a heap buffer. Use absolute reads only. */
  ByteBuffer data();
}
