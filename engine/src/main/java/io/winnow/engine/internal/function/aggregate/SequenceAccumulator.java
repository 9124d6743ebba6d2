package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.key.GroupByHash;
import io.winnow.engine.internal.key.RowSorter;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.memory.VectorSlice;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** STRING_AGG and ARRAY_AGG, which put each group's rows in order. */
final class SequenceAccumulator extends RowLogAccumulator {
  private final AggregateCall call;
  private final boolean joinsText;

  private SequenceAccumulator(AggregateCall call, boolean joinsText, MemoryReservation memory) {
    super(OrderedInputs.types(call), memory);
    this.call = call;
    this.joinsText = joinsText;
  }

  static Accumulator joining(AggregateCall call, MemoryReservation memory) {
    return new SequenceAccumulator(call, true, memory);
  }

  static Accumulator listing(AggregateCall call, MemoryReservation memory) {
    return new SequenceAccumulator(call, false, memory);
  }

  @Override
  Vector compute(Cancellation cancellation, MemoryReservation scratch) {
    if (rowCount == 0) {
      return Vectors.nulls(call.type(), groupCount);
    }
    // The threads' rows then mostly arrive in order, which leaves the sort little to do.
    chunks.sort(Comparator.comparingLong(SequenceAccumulator::firstPosition));
    Vector[] columns = concatenate(scratch);
    List<Plan.SortKey> keys = new ArrayList<>(List.of(new Plan.SortKey(0, false, false)));
    keys.addAll(OrderedInputs.keys(call, 1));
    int[] rows =
        RowSorter.sort(columns, columns[0].size(), keys, Integer.MAX_VALUE, cancellation, scratch)
            .rows();
    int count = call.distinct() ? dropRepeats(columns, rows, scratch) : rows.length;
    long[] groups = ((LongVector) columns[0]).values();
    int[] starts = scratch.newInts(groupCount + 1L);
    long[] validity = new long[Bits.wordsFor(groupCount)];
    for (int group = 0, at = 0; group < groupCount; group++) {
      for (; at < count && groups[rows[at]] == group; at++) {
        Bits.set(validity, group);
      }
      starts[group + 1] = at;
    }
    return joinsText
        ? join(columns, rows, starts, validity, scratch)
        : list(columns[1], rows, starts, validity);
  }

  private static long firstPosition(Chunk chunk) {
    LongVector positions = (LongVector) chunk.columns().get(chunk.columns().size() - 1);
    return positions.size() == 0 ? 0 : positions.values()[0];
  }

  /** Keeps the first row of each value in each group, and returns how many those are. */
  private int dropRepeats(Vector[] columns, int[] rows, MemoryReservation scratch) {
    GroupByHash seen = new GroupByHash(List.of(columns[0].type(), columns[1].type()), scratch);
    int[] ids = new int[Math.min(Block.MAX_ROWS, rows.length)];
    int kept = 0;
    for (int from = 0; from < rows.length; from += ids.length) {
      int[] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + ids.length));
      seen.assign(
          List.of(columns[0].gather(some, some.length), columns[1].gather(some, some.length)), ids);
      for (int i = 0; i < some.length; i++) {
        if (ids[i] == kept) {
          rows[kept++] = some[i];
        }
      }
    }
    return kept;
  }

  private Vector list(Vector values, int[] rows, int[] starts, long[] validity) {
    Vector elements = values.gather(rows, starts[groupCount]);
    @Nullable Object[] lists = new Object[groupCount];
    for (int group = 0; group < groupCount; group++) {
      lists[group] = new VectorSlice(elements, starts[group], starts[group + 1] - starts[group]);
    }
    return new ObjectVector(call.type(), groupCount, lists, validity);
  }

  /** Each value but a group's first follows its own row's separator, unless that is NULL. */
  private Vector join(
      Vector[] columns, int[] rows, int[] starts, long[] validity, MemoryReservation scratch) {
    BytesVector values = (BytesVector) columns[1];
    BytesVector separators =
        call.arguments().size() > 1 && columns[2] instanceof BytesVector given ? given : null;
    long most =
        VectorOperations.footprintBytes(values)
            + (separators == null ? 0 : VectorOperations.footprintBytes(separators));
    byte[] data = scratch.ensure(new byte[0], most);
    int[] offsets = new int[groupCount + 1];
    int end = 0;
    for (int group = 0; group < groupCount; group++) {
      for (int at = starts[group]; at < starts[group + 1]; at++) {
        int row = rows[at];
        if (at > starts[group] && call.arguments().size() == 1) {
          data[end++] = ',';
        } else if (at > starts[group] && separators != null && !separators.isNull(row)) {
          end = copy(separators, row, data, end);
        }
        end = copy(values, row, data, end);
      }
      offsets[group + 1] = end;
    }
    return new BytesVector(
        call.type(),
        groupCount,
        data,
        offsets,
        Arrays.copyOfRange(offsets, 1, offsets.length),
        validity);
  }

  private static int copy(BytesVector source, int row, byte[] target, int at) {
    int length = source.ends()[row] - source.starts()[row];
    System.arraycopy(source.data(), source.starts()[row], target, at, length);
    return at + length;
  }
}
