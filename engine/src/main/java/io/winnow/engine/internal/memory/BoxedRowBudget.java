package io.winnow.engine.internal.memory;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;

/** Bounds what an operator that holds boxed rows may keep, by the query's memory limit. */
public record BoxedRowBudget(long limitBytes) {
  private static final int BYTES_PER_VALUE = 48;

  /** Throws if so many values would not fit. */
  public void check(long values, String holder) {
    if (values > limitBytes / BYTES_PER_VALUE) {
      throw new WinnowException(
          SqlState.OUT_OF_MEMORY,
          holder
              + " needs more than the "
              + (limitBytes >> 20)
              + " MB that a query may use."
              + " Raise the memoryLimit option, or select fewer rows.");
    }
  }
}
