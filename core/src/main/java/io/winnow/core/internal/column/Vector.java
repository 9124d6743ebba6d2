package io.winnow.core.internal.column;

import org.jspecify.annotations.Nullable;

/**
 * Immutable values on the heap, which outlive their block and file. Arrays may be longer than
 * {@link #size()}, and what they hold under a NULL is arbitrary but safe to read.
 *
 * <p>The type fixes the class, except that a DECIMAL is a {@link LongVector} while its unscaled
 * values fit and an {@link ObjectVector} otherwise, block by block.
 */
public sealed interface Vector extends Column
    permits LongVector, DoubleVector, BytesVector, ObjectVector {
  /** The boxed value, as {@link io.winnow.core.internal.type.Kind} lists them. */
  @Nullable Object get(int row);

  default boolean isNull(int row) {
    long[] validity = validity();
    return validity != null && !Bits.get(validity, row);
  }

  @Override
  default Vector toVector() {
    return this;
  }
}
