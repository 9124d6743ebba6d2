package io.winnow.engine.internal.operator.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.function.aggregate.CollectingAccumulator;
import io.winnow.engine.internal.function.aggregate.SummaryAccumulator;
import io.winnow.engine.internal.key.GroupByHash;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.QueryMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Groups in memory: their keys, where each first came in the input, and their aggregates. */
final class GroupTable implements AutoCloseable {
  private final MemoryReservation memory;
  private final MemoryReservation collectedMemory;
  private final @Nullable GroupByHash index;
  private final List<Accumulator> accumulators = new ArrayList<>();
  private long[] firstPositions = {0};
  private int size;

  /** With no keys there is one group from the start. */
  GroupTable(GroupLayout layout, List<DataType> keyTypes, QueryMemory query) {
    memory = query.newReservation();
    collectedMemory = query.newReservation();
    index = keyTypes.isEmpty() ? null : new GroupByHash(keyTypes, memory);
    for (int call = 0; call < layout.calls().size(); call++) {
      accumulators.add(
          AggregateRegistry.newAccumulator(
              layout.calls().get(call), layout.collects(call) ? collectedMemory : memory));
    }
    grow(index == null ? 1 : 0);
  }

  int size() {
    return size;
  }

  /** What grows with the groups. */
  long indexBytes() {
    return memory.bytes();
  }

  /** What grows with the rows too. */
  long bytes() {
    return memory.bytes() + collectedMemory.bytes();
  }

  /** How many values {@link #absorb} would have to look up for this table. */
  long valueCount() {
    return index == null ? 0 : index.valueCount();
  }

  List<Accumulator> accumulators() {
    return accumulators;
  }

  void expect(int groups) {
    if (index != null) {
      index.expect(groups);
    }
  }

  /**
   * Writes the group of each row of the input. Null if there are no keys.
   *
   * @param keys as {@link GroupByHash#assign} takes them
   * @param position that of the batch
   */
  int @Nullable [] assign(
      List<? extends Column> keys, int[] rows, int count, long position, ArrayPool pool) {
    if (index == null) {
      return null;
    }
    int[] groups = pool.ints(count);
    int known = size;
    index.assign(keys, rows, count, groups);
    grow(index.size());
    for (int group = known; group < size; group++) {
      firstPositions[group] = position + group - known;
    }
    return groups;
  }

  /** The same for groups that were written out, each with its position. */
  int[] assign(List<Vector> keys, long[] positions, int count, ArrayPool pool) {
    int known = size;
    int[] groups = assign(keys, count, pool);
    lowerPositions(known, groups, positions, count);
    return groups;
  }

  /** The same for rows of groups that it has. */
  int[] assign(List<Vector> keys, int count, ArrayPool pool) {
    int[] groups = assign(keys, Vectors.blockRows(), count, 0, pool);
    return groups == null ? new int[count] : groups;
  }

  private void lowerPositions(int known, int[] groups, long[] positions, int count) {
    Arrays.fill(firstPositions, known, size, Long.MAX_VALUE);
    for (int i = 0; i < count; i++) {
      firstPositions[groups[i]] = Math.min(firstPositions[groups[i]], positions[i]);
    }
  }

  /**
   * Gives each of so many rows a group of its own, in a table that has no keys, and forgets the
   * earlier ones.
   */
  void restart(int count) {
    accumulators.forEach(Accumulator::clear);
    size = 0;
    grow(count);
  }

  private void grow(int groupCount) {
    if (groupCount > size) {
      size = groupCount;
      firstPositions = memory.ensure(firstPositions, size);
      for (Accumulator accumulator : accumulators) {
        accumulator.ensureGroups(size);
      }
    }
  }

  /** Adds the groups of a table with the same keys, and closes that. */
  void absorb(GroupTable other) {
    int known = size;
    int[] groups =
        index == null ? new int[1] : index.absorb(requireNonNull(other.index), other.memory);
    grow(index == null ? 1 : index.size());
    lowerPositions(known, groups, other.firstPositions, other.size);
    ArrayPool pool = new ArrayPool();
    for (int call = 0; call < accumulators.size(); call++) {
      Accumulator own = accumulators.get(call);
      CollectingAccumulator.StateConsumer merge =
          (states, theirs, count) -> {
            for (int i = 0; i < count; i++) {
              theirs[i] = groups[theirs[i]];
            }
            own.merge(states, theirs, count);
          };
      if (other.accumulators.get(call) instanceof SummaryAccumulator summary) {
        other.forEachBlock(
            pool,
            (theirs, count) -> merge.accept(summary.states(theirs, count, pool), theirs, count));
      } else {
        ((CollectingAccumulator) other.accumulators.get(call)).writeOut(merge);
      }
      other.accumulators.get(call).clear();
    }
    other.close();
  }

  /**
   * Shows the numbers of all groups, up to a block at a time, and recycles the pool before each.
   */
  void forEachBlock(ArrayPool pool, ObjIntConsumer<int[]> action) {
    for (int first = 0; first < size; first += Block.MAX_ROWS) {
      pool.recycle();
      int count = Math.min(Block.MAX_ROWS, size - first);
      int[] groups = pool.ints(count);
      for (int i = 0; i < count; i++) {
        groups[i] = first + i;
      }
      action.accept(groups, count);
    }
  }

  List<Vector> keys(int[] groups, int count) {
    return index == null ? List.of() : index.keys(groups, count);
  }

  Vector key(int key, int[] groups, int count) {
    return requireNonNull(index).key(key, groups, count);
  }

  LongVector positions() {
    return new LongVector(DataType.BIGINT, size, firstPositions, null);
  }

  /** Frees what only new groups need. */
  void seal() {
    if (index != null) {
      index.seal();
    }
  }

  @Override
  public void close() {
    memory.close();
    collectedMemory.close();
  }
}
