package io.winnow.engine.internal.expr;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function that the engine's host supplies. Any thread may call it. */
public interface RowFunction {
  /**
   * Takes and returns boxed values, NULLs included. It may not keep the array.
   *
   * @throws io.winnow.core.internal.error.ValueException if it fails for these arguments
   */
  @Nullable Object apply(@Nullable Object[] arguments);

  /** Whether equal arguments always give the same result. */
  boolean isDeterministic();

  /** How many nodes of an expression one call stands for. */
  default int nodes() {
    return 1;
  }

  /** The call as SQL, given the text of its operands. */
  String toSql(List<String> operands);
}
