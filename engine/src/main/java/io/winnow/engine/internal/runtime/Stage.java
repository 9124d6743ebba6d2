package io.winnow.engine.internal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * One thread's state of a streaming operator. Each call does about a block's worth of work, and
 * gives an empty batch rather than go on looking, so that its driver can stop in between.
 */
public interface Stage {
  /** The first output for an input that is not empty. */
  Batch process(Batch input);

  /** Further output for the last input, or null. */
  default @Nullable Batch more() {
    return null;
  }
}
