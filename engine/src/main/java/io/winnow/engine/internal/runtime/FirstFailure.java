package io.winnow.engine.internal.runtime;

import org.jspecify.annotations.Nullable;

/** Of the failures of work done in parallel, the one that comes first in the input's order. */
final class FirstFailure {
  private volatile int ordinal = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  synchronized void report(int failedOrdinal, Throwable thrown) {
    if (failedOrdinal < ordinal) {
      failure = thrown;
      ordinal = failedOrdinal;
    }
  }

  /** Whether work at this place in the order has become pointless. */
  boolean precedes(int other) {
    return ordinal < other;
  }

  synchronized void rethrow(QueryContext context) {
    if (failure != null) {
      throw context.explain(failure);
    }
  }
}
