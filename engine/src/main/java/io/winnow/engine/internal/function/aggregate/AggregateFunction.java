package io.winnow.engine.internal.function.aggregate;

import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;

/**
 * An entry in the registry of aggregates.
 *
 * @param canFail whether a result can be an error, as a sum that overflows is
 */
public record AggregateFunction(
    String name, Signature signature, Nulls nulls, Sees sees, boolean canFail, Factory factory) {
  /** Which rows it passes over. */
  public enum Nulls {
    /** Those with any NULL argument. */
    SKIP_ANY,
    SKIP_FIRST,
    SKIP_SECOND,
    KEEP;

    /** Those of a call's inputs in which a NULL rules the row out. */
    public <T> List<T> deciding(List<T> inputs, int argumentCount) {
      return switch (this) {
        case SKIP_ANY -> inputs.subList(0, argumentCount);
        case SKIP_FIRST -> inputs.subList(0, 1);
        case SKIP_SECOND -> inputs.subList(1, 2);
        case KEEP -> List.of();
      };
    }
  }

  /** What its result depends on. */
  public enum Sees {
    /** Only which values there are, so DISTINCT changes nothing. */
    VALUES,
    /** Also how often each comes. */
    REPEATS,
    /** Also their order. Its accumulator is given positions, and sees to DISTINCT itself. */
    ORDER
  }

  /** Makes the state for one call. */
  public interface Factory {
    Accumulator create(AggregateCall call, MemoryReservation memory);
  }

  /** Whether the operator must drop the call's repeated rows before its accumulator gets them. */
  public boolean needsDistinctRows(AggregateCall call) {
    return call.distinct() && sees == Sees.REPEATS;
  }
}
