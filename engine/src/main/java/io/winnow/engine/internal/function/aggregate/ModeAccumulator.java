package io.winnow.engine.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.key.GroupByHash;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MODE: the least of the commonest values. The state is each distinct value with its count. */
final class ModeAccumulator implements CollectingAccumulator {
  private final DataType type;
  private final MemoryReservation memory;
  private final ArrayPool arrays = new ArrayPool();
  private GroupByHash pairs;
  private long[] counts = {};
  private int groupCount;

  private @Nullable ValueSlots results;

  ModeAccumulator(AggregateCall call, MemoryReservation owner) {
    this.type = call.arguments().get(0).type();
    this.memory = owner.newPart();
    this.pairs = new GroupByHash(List.of(DataType.INTEGER, type), memory);
  }

  @Override
  public void ensureGroups(int count) {
    groupCount = Math.max(groupCount, count);
  }

  @Override
  public void clear() {
    memory.close();
    pairs = new GroupByHash(List.of(DataType.INTEGER, type), memory);
    counts = new long[0];
    groupCount = 0;
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    int[] ids = assign(inputs.get(0), groups, count);
    for (int row = 0; row < count; row++) {
      counts[ids[row]]++;
    }
  }

  @Override
  public void merge(List<Vector> states, int[] groups, int count) {
    int[] ids = assign(states.get(0), groups, count);
    long[] more = ((LongVector) states.get(1)).values();
    for (int row = 0; row < count; row++) {
      counts[ids[row]] += more[row];
    }
  }

  private int[] assign(Vector values, int @Nullable [] groups, int count) {
    arrays.recycle();
    long[] keys = arrays.longs(count);
    for (int row = 0; row < count; row++) {
      keys[row] = groups == null ? 0 : groups[row];
    }
    int[] ids = arrays.ints(count);
    pairs.assign(List.of(new LongVector(DataType.INTEGER, count, keys, null), values), ids);
    counts = memory.ensure(counts, pairs.size());
    return ids;
  }

  @Override
  public List<DataType> stateTypes() {
    return List.of(type, DataType.BIGINT);
  }

  @Override
  public void writeOut(StateConsumer consumer) {
    for (int first = 0; first < pairs.size(); first += Block.MAX_ROWS) {
      int[] ids = IntStream.range(first, Math.min(pairs.size(), first + Block.MAX_ROWS)).toArray();
      List<Vector> keys = pairs.keys(ids, ids.length);
      Vector repeats =
          new LongVector(
              DataType.BIGINT,
              ids.length,
              Arrays.copyOfRange(counts, first, first + ids.length),
              null);
      long[] groups = ((LongVector) keys.get(0)).values();
      Arrays.setAll(ids, i -> (int) groups[i]);
      consumer.accept(List.of(keys.get(1), repeats), ids, ids.length);
    }
  }

  @Override
  public void finish(Cancellation cancellation) {
    // For each group, one more than its winning pair.
    int[] winners = memory.newInts(groupCount);
    ValueSlots least = new ValueSlots(type, memory);
    least.ensure(groupCount);
    int[] nextPair = {0};
    writeOut(
        (states, groups, count) -> {
          cancellation.check();
          for (int row = 0; row < count; row++) {
            int pair = nextPair[0]++;
            int winner = winners[groups[row]] - 1;
            if (winner < 0
                || counts[pair] > counts[winner]
                || (counts[pair] == counts[winner]
                    && least.compare(states.get(0), row, groups[row]) < 0)) {
              winners[groups[row]] = pair + 1;
              least.set(groups[row], states.get(0), row);
            }
          }
        });
    results = least;
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    return requireNonNull(results).gather(groups, count);
  }
}
