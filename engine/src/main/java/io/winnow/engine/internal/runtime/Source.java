package io.winnow.engine.internal.runtime;

import org.jspecify.annotations.Nullable;

/** Where a pipeline starts: numbered units of rows, which threads may read in any order. */
public interface Source {
  long unitCount();

  /** A guess, which decides how many threads are worth waking. */
  long rowCount();

  /** The end, exclusive, of the units from this one that one thread had best read together. */
  default long endOfRun(long unit) {
    return unit + 1;
  }

  /** Whether a unit is so much work that a thread should take only one at a time. */
  default boolean hasLargeUnits() {
    return false;
  }

  Reader newReader();

  /** One thread's access. */
  interface Reader extends AutoCloseable {
    /** The unit's first batch. */
    Batch read(long unit);

    /** The next batch of the unit last read, or null. */
    default @Nullable Batch more() {
      return null;
    }

    /** Throws if what was read may have changed meanwhile. */
    default void checkUnchanged() {}

    @Override
    default void close() {}
  }
}
