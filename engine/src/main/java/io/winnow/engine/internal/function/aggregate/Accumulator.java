package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One aggregate's state for every group of one thread. */
public interface Accumulator {
  static Accumulator of(AggregateCall call, MemoryReservation memory) {
    if (call.aggregator() == AggregateCall.Aggregator.COUNT) {
      return new CountAccumulator(memory);
    }
    DataType input = call.arguments().get(0).type();
    boolean isMaximum = call.aggregator() == AggregateCall.Aggregator.MAX;
    return switch (call.aggregator()) {
      case SUM, AVG ->
          input.kind().isFloating()
              ? new FloatingSumAccumulator(call, memory)
              : new ExactSumAccumulator(call, memory);
      case MIN, MAX ->
          input.kind() == Kind.TEXT || input.kind() == Kind.BINARY
              ? new BytesMinMaxAccumulator(input, isMaximum, memory)
              : new MinMaxAccumulator(input, isMaximum, memory);
      default -> new VarianceAccumulator(call, memory);
    };
  }

  void ensureGroups(int groupCount);

  /**
   * Adds rows, none of which has a NULL argument.
   *
   * @param groups null when all are in group 0
   */
  void add(List<Vector> arguments, int @Nullable [] groups, int count);

  /**
   * Adds a group of another thread's accumulator for the same call. Threads may do this at once for
   * different groups.
   */
  void merge(int group, Accumulator other, int otherGroup);

  Vector results(int[] groups, int count);
}
