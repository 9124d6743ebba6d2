package io.winnow.core.internal.column;

import org.jspecify.annotations.Nullable;

/** Rows in order, for one thread at a time. */
public interface BlockStream extends AutoCloseable {
  /** The next rows, at least one and at most a block's worth; null at the end. */
  @Nullable VectorBlock next();

  /** Stops the work and releases what it holds. Closing twice is harmless. */
  @Override
  void close();
}
