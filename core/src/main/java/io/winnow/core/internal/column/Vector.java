package io.winnow.core.internal.column;

import org.jspecify.annotations.Nullable;

/**
 * Immutable values on the heap, which outlive their block and file unless they were made with an
 * {@link ArrayPool}. Arrays may be longer than {@link #size()}, and what they hold under a NULL is
 * arbitrary but safe to read.
 *
 * <p>The type fixes the class, except that a DECIMAL is, block by block, a {@link LongVector} while
 * its unscaled values fit, and otherwise an {@link Int128Vector} or an {@link ObjectVector}.
 */
public sealed interface Vector extends Column
    permits LongVector,
        Int128Vector,
        DoubleVector,
        BytesVector,
        ListVector,
        StructVector,
        ObjectVector {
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
