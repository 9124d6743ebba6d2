package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.key.SortKeyPrefix;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the row of each group that sorts first, and gives its first input. The state is that row.
 */
final class ChosenRowAccumulator implements SummaryAccumulator {
  private final List<DataType> types;

  /** The first is never NULL in a row that counts. */
  private final Plan.SortKey[] keys;

  private final ValueSlots[] chosen;
  private final MemoryReservation memory;

  /**
   * For each group, one more than the row of the batch in hand that beats its chosen one; else 0.
   */
  private int[] challengers = {};

  private int[] challenged = {};

  /**
   * For each group, a word past which no row's first key can win. It is XORed with the greatest, so
   * that 0 bars none.
   */
  private long[] bounds = {};

  private final ArrayPool arrays = new ArrayPool();
  private int groupCount;

  private ChosenRowAccumulator(
      List<DataType> types, List<Plan.SortKey> keys, MemoryReservation memory) {
    this.types = types;
    this.keys = keys.toArray(Plan.SortKey[]::new);
    this.chosen =
        types.stream().map(type -> new ValueSlots(type, memory)).toArray(ValueSlots[]::new);
    this.memory = memory;
  }

  /** MIN or MAX. */
  static Accumulator byValue(AggregateCall call, MemoryReservation memory) {
    return new ChosenRowAccumulator(
        List.of(call.arguments().get(0).type()),
        List.of(new Plan.SortKey(0, call.is(AggregateCall.MAX), false)),
        memory);
  }

  /** ARG_MIN or ARG_MAX. Of rows with the same key, the first wins. */
  static Accumulator byKey(AggregateCall call, MemoryReservation memory) {
    List<Plan.SortKey> keys =
        new ArrayList<>(List.of(new Plan.SortKey(1, call.is("ARG_MAX"), false)));
    keys.addAll(OrderedInputs.keys(call, 0));
    return new ChosenRowAccumulator(OrderedInputs.types(call), keys, memory);
  }

  @Override
  public void ensureGroups(int count) {
    groupCount = Math.max(groupCount, count);
    challengers = memory.ensure(challengers, count);
    bounds = memory.ensure(bounds, count);
    for (ValueSlots slots : chosen) {
      slots.ensure(count);
    }
  }

  @Override
  public void clear() {
    for (ValueSlots slots : chosen) {
      slots.clear(groupCount);
    }
    Arrays.fill(bounds, 0, groupCount, 0);
    groupCount = 0;
  }

  /** Only each group's best row of the batch is copied. */
  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    challenged = memory.ensure(challenged, count);
    Vector[] values = inputs.toArray(Vector[]::new);
    Vector firstKey = values[keys[0].column()];
    arrays.recycle();
    long[] words = SortKeyPrefix.firstWords(firstKey, keys[0], arrays);
    int challengedCount = 0;
    for (int row = 0; row < count; row++) {
      int group = groups == null ? 0 : groups[row];
      if (words[row] > (bounds[group] ^ Long.MAX_VALUE)) {
        continue;
      }
      int rival = challengers[group] - 1;
      if (!firstKey.isNull(row)
          && (rival < 0 ? beatsChosen(values, row, group) : beats(values, row, rival))) {
        challengers[group] = row + 1;
        bounds[group] = words[row] ^ Long.MAX_VALUE;
        if (rival < 0) {
          challenged[challengedCount++] = group;
        }
      }
    }
    for (int column = 0; column < chosen.length; column++) {
      for (int i = 0; i < challengedCount; i++) {
        chosen[column].set(challenged[i], values[column], challengers[challenged[i]] - 1);
      }
      chosen[column].account();
    }
    for (int i = 0; i < challengedCount; i++) {
      challengers[challenged[i]] = 0;
    }
  }

  private boolean beats(Vector[] values, int row, int rival) {
    for (Plan.SortKey key : keys) {
      int order =
          ValueComparator.compare(key, values[key.column()], row, values[key.column()], rival);
      if (order != 0) {
        return order < 0;
      }
    }
    return false;
  }

  private boolean beatsChosen(Vector[] values, int row, int group) {
    for (Plan.SortKey key : keys) {
      ValueSlots slots = chosen[key.column()];
      int order = slots.compare(values[key.column()], row, group);
      if (order != 0) {
        return comesFirst(key, order, values[key.column()].isNull(row) || slots.isNull(group));
      }
    }
    return false;
  }

  private static boolean comesFirst(Plan.SortKey key, int order, boolean eitherIsNull) {
    return (order < 0) != (eitherIsNull ? key.nullsFirst() : key.descending());
  }

  @Override
  public void combine(int[] targets, int[] sources, int count) {
    for (int i = 0; i < count; i++) {
      if (isBetter(sources[i], targets[i])) {
        for (ValueSlots slots : chosen) {
          slots.copy(targets[i], sources[i]);
        }
      }
    }
  }

  private boolean isBetter(int group, int other) {
    for (Plan.SortKey key : keys) {
      ValueSlots slots = chosen[key.column()];
      int order = slots.compare(group, other);
      if (order != 0) {
        return comesFirst(key, order, slots.isNull(group) || slots.isNull(other));
      }
    }
    return false;
  }

  @Override
  public List<DataType> stateTypes() {
    return types;
  }

  @Override
  public List<Vector> states(int[] groups, int count, ArrayPool pool) {
    return Stream.of(chosen).map(slots -> slots.gather(groups, count)).toList();
  }

  @Override
  public void merge(List<Vector> states, int[] groups, int count) {
    add(states, groups, count);
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    return chosen[0].gather(groups, count);
  }
}
