package io.winnow.engine.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows that it is given, which are also its state, and works out all results at the end.
 */
abstract class RowLogAccumulator implements CollectingAccumulator {
  final MemoryReservation memory;
  final List<Chunk> chunks = new ArrayList<>();
  int groupCount;
  long rowCount;
  private final List<DataType> types;
  private long heldBytes;
  private @Nullable Vector results;

  record Chunk(int[] groups, List<Vector> columns) {}

  /**
   * @param types of the inputs that it keeps, which are the first
   */
  RowLogAccumulator(List<DataType> types, MemoryReservation memory) {
    this.types = types;
    this.memory = memory;
  }

  /** A result for every group. */
  abstract Vector compute(Cancellation cancellation, MemoryReservation scratch);

  @Override
  public final void ensureGroups(int count) {
    groupCount = Math.max(groupCount, count);
  }

  @Override
  public final void clear() {
    chunks.clear();
    memory.release(heldBytes);
    heldBytes = 0;
    rowCount = 0;
    groupCount = 0;
    results = null;
  }

  @Override
  public final void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    List<Vector> columns = new ArrayList<>(types.size());
    hold((long) count * Integer.BYTES);
    for (Vector input : inputs.subList(0, types.size())) {
      hold(VectorOperations.footprintBytes(input));
      columns.add(VectorOperations.keep(input));
    }
    chunks.add(new Chunk(groups == null ? new int[count] : Arrays.copyOf(groups, count), columns));
    rowCount += count;
  }

  private void hold(long bytes) {
    heldBytes += bytes;
    memory.reserve(bytes);
  }

  @Override
  public final List<DataType> stateTypes() {
    return types;
  }

  @Override
  public final void writeOut(StateConsumer consumer) {
    for (Chunk chunk : chunks) {
      consumer.accept(chunk.columns(), chunk.groups().clone(), chunk.groups().length);
    }
  }

  @Override
  public final void merge(List<Vector> states, int[] groups, int count) {
    add(states, groups, count);
  }

  @Override
  public final void finish(Cancellation cancellation) {
    try (MemoryReservation scratch = memory.query().newReservation()) {
      setResults(compute(cancellation, scratch));
    }
  }

  final void setResults(Vector all) {
    clear();
    hold(VectorOperations.footprintBytes(all));
    results = all;
  }

  @Override
  public final Vector results(int[] groups, int count, ArrayPool pool) {
    return requireNonNull(results).gather(groups, count, pool);
  }

  /**
   * For each group, where its rows start once all are in the order of their groups; and then their
   * count.
   */
  final int[] groupStarts(MemoryReservation scratch) {
    MemoryReservation.checkedLength(rowCount);
    int[] starts = scratch.newInts(groupCount + 1L);
    for (Chunk chunk : chunks) {
      for (int group : chunk.groups()) {
        starts[group + 1]++;
      }
    }
    for (int group = 0; group < groupCount; group++) {
      starts[group + 1] += starts[group];
    }
    return starts;
  }

  /** All rows as whole columns: their groups, and then the inputs. */
  final Vector[] concatenate(MemoryReservation scratch) {
    int count = MemoryReservation.checkedLength(rowCount);
    long[] groups = scratch.newLongs(count);
    int row = 0;
    for (Chunk chunk : chunks) {
      for (int group : chunk.groups()) {
        groups[row++] = group;
      }
    }
    scratch.reserve(heldBytes);
    Vector[] columns = new Vector[1 + types.size()];
    columns[0] = new LongVector(DataType.BIGINT, count, groups, null);
    for (int i = 0; i < types.size(); i++) {
      int column = i;
      columns[1 + i] =
          VectorOperations.concat(
              types.get(i),
              chunks.stream().map(chunk -> chunk.columns().get(column)).toList(),
              count);
    }
    return columns;
  }
}
