package io.winnow.engine.internal.function.aggregate;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.aggregate.AggregateFunction.Nulls;
import io.winnow.engine.internal.function.aggregate.AggregateFunction.Sees;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every built-in aggregate. One whose signature states its result needs nothing but its entry here
 * to be SQL's.
 */
public final class AggregateRegistry {
  private static final Signature OF_VALUE = Signature.typedByCall(ANY);
  private static final Map<String, AggregateFunction> BY_NAME = new LinkedHashMap<>();

  static {
    add(
        AggregateCall.COUNT,
        OF_VALUE.withOptional(1).repeatingLast(),
        Nulls.SKIP_ANY,
        Sees.REPEATS,
        false,
        (call, memory) -> new CountAccumulator(memory));
    for (String name : List.of(AggregateCall.SUM, AggregateCall.AVG)) {
      add(name, OF_VALUE, Nulls.SKIP_ANY, Sees.REPEATS, true, AggregateRegistry::sum);
    }
    for (String name : List.of(AggregateCall.MIN, AggregateCall.MAX)) {
      add(name, OF_VALUE, Nulls.SKIP_ANY, Sees.VALUES, false, AggregateRegistry::extreme);
    }
    for (String name : List.of("ARG_MIN", "ARG_MAX")) {
      add(
          name,
          Signature.typedByCall(ANY, ANY),
          Nulls.SKIP_SECOND,
          Sees.ORDER,
          false,
          ChosenRowAccumulator::byKey);
    }
    for (BitwiseAccumulator.Operation operation : BitwiseAccumulator.Operation.values()) {
      add(
          operation.name(),
          OF_VALUE,
          Nulls.SKIP_ANY,
          operation.sees(),
          false,
          BitwiseAccumulator::new);
    }
    for (VarianceAccumulator.Result result : VarianceAccumulator.Result.values()) {
      add(
          result.name(),
          Signature.typedByCall(DataType.DOUBLE),
          Nulls.SKIP_ANY,
          Sees.REPEATS,
          false,
          VarianceAccumulator::new);
    }
    for (RegressionAccumulator.Result result : RegressionAccumulator.Result.values()) {
      add(
          result.name(),
          Signature.of(DataType.DOUBLE, DataType.DOUBLE, DataType.DOUBLE),
          Nulls.SKIP_ANY,
          Sees.REPEATS,
          false,
          RegressionAccumulator::new);
    }
    // The value, and as literals the fraction and whether it counts from the greatest.
    for (String name : List.of(QuantileAccumulator.CONTINUOUS, "QUANTILE_DISC")) {
      add(
          name,
          Signature.typedByCall(ANY, ANY, DataType.BOOLEAN).withOptional(1),
          Nulls.SKIP_FIRST,
          Sees.REPEATS,
          false,
          QuantileAccumulator::new);
    }
    add("MODE", OF_VALUE, Nulls.SKIP_ANY, Sees.REPEATS, false, ModeAccumulator::new);
    add(
        "STRING_AGG",
        Signature.typedByCall(DataType.TEXT, DataType.TEXT).withOptional(1),
        Nulls.SKIP_FIRST,
        Sees.ORDER,
        false,
        SequenceAccumulator::joining);
    add("ARRAY_AGG", OF_VALUE, Nulls.KEEP, Sees.ORDER, false, SequenceAccumulator::listing);
    add(
        "ARRAY_AGG_IGNORING_NULLS",
        OF_VALUE,
        Nulls.SKIP_ANY,
        Sees.ORDER,
        false,
        SequenceAccumulator::listing);
  }

  private AggregateRegistry() {}

  private static void add(
      String name,
      Signature signature,
      Nulls nulls,
      Sees sees,
      boolean canFail,
      AggregateFunction.Factory factory) {
    BY_NAME.put(name, new AggregateFunction(name, signature, nulls, sees, canFail, factory));
  }

  public static Collection<AggregateFunction> all() {
    return Collections.unmodifiableCollection(BY_NAME.values());
  }

  public static @Nullable AggregateFunction find(String name) {
    return BY_NAME.get(name);
  }

  public static AggregateFunction of(AggregateCall call) {
    return requireNonNull(find(call.function()), call.function());
  }

  public static Accumulator newAccumulator(AggregateCall call, MemoryReservation memory) {
    return of(call).factory().create(call, memory);
  }

  private static Accumulator sum(AggregateCall call, MemoryReservation memory) {
    return call.arguments().get(0).type().kind().isFloating()
        ? new FloatingSumAccumulator(call, memory)
        : new ExactSumAccumulator(call, memory);
  }

  private static Accumulator extreme(AggregateCall call, MemoryReservation memory) {
    return KeyEncoding.isOneWord(call.arguments().get(0).type())
        ? new MinMaxAccumulator(call, memory)
        : ChosenRowAccumulator.byValue(call, memory);
  }
}
