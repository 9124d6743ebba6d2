package io.winnow.core.internal.column;

import java.nio.ByteBuffer;

/**
 * Fixed-width values where they lie. A stored integer is the value that {@link LongVector} would
 * hold: a count of days or ticks, or an unscaled decimal.
 */
public interface PackedColumn extends Column {
  Primitive primitive();

  /** Little-endian, with row 0 at index 0. Use absolute reads only. */
  ByteBuffer data();
}
