package io.winnow.engine.internal.plan;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.error.Cancellation;
import java.util.function.IntFunction;

/** Rows that the engine's host computes: another source, or an operator that the engine lacks. */
public interface RowSource {
  /** What EXPLAIN calls it. */
  String description();

  /**
   * Starts the rows; the caller closes them.
   *
   * @param inputs starts the node's input of that position, as often as needed; the source closes
   *     what it starts
   */
  BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation);
}
