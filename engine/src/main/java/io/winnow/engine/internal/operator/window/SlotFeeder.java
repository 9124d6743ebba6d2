package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.function.aggregate.AggregateFunction;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.key.GroupByHash;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.runtime.RowPositions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds runs of a window's rows to numbered slots of one accumulator, up to a block at a time. For
 * one thread.
 */
final class SlotFeeder {
  private final AggregateCall call;
  private final AggregateFunction function;
  private final Accumulator accumulator;
  private final PageCursor cursor;
  private final ArrayPool arrays = new ArrayPool();
  private int[] rows = {};
  private int[] slots = {};
  private int count;
  private int page;

  /** For DISTINCT: the values that each scope has had, and the scope of each slot. */
  private @Nullable GroupByHash seen;

  private int[] scopes = {};

  SlotFeeder(AggregateCall call, Accumulator accumulator, PageCursor cursor) {
    this.call = call;
    this.function = AggregateRegistry.of(call);
    this.accumulator = accumulator;
    this.cursor = cursor;
  }

  /** From now on, passes over a row whose values have gone to a slot of the same scope. */
  void dropRepeats(int[] scopeOfSlot, MemoryReservation memory) {
    scopes = scopeOfSlot;
    seen =
        new GroupByHash(
            Stream.concat(Stream.of(DataType.INTEGER), call.arguments().stream().map(Expr::type))
                .toList(),
            memory);
  }

  void add(long from, long to, int slot) {
    for (long next = from; next < to; ) {
      int nextPage = cursor.layout.pageOf(next, page);
      if (nextPage != page || count == Block.MAX_ROWS) {
        flush();
        page = nextPage;
      }
      int first = (int) (next - cursor.layout.firstRow(page));
      int length =
          (int)
              Math.min(
                  to - next, Math.min(cursor.layout.size(page) - first, Block.MAX_ROWS - count));
      if (rows.length < count + length) {
        rows = Arrays.copyOf(rows, Math.min(Block.MAX_ROWS, 2 * (count + length)));
        slots = Arrays.copyOf(slots, rows.length);
      }
      for (int i = 0; i < length; i++) {
        rows[count + i] = first + i;
        slots[count + i] = slot;
      }
      count += length;
      next += length;
    }
  }

  /** Adds what is waiting. */
  void flush() {
    if (count == 0) {
      return;
    }
    cursor.cancellation.check();
    arrays.recycle();
    List<Vector> values = new ArrayList<>();
    call.arguments()
        .forEach(argument -> values.add(cursor.gather(argument, page, rows, count, arrays)));
    keep(
        values,
        VectorOperations.commonValidity(function.nulls().deciding(values, values.size()), count));
    if (seen != null && count > 0) {
      keep(values, unseen(seen, values));
    }
    if (function.sees() == AggregateFunction.Sees.ORDER) {
      values.add(RowPositions.of(cursor.layout.firstRow(page), rows, count, arrays));
    }
    if (count > 0) {
      accumulator.add(values, slots, count);
    }
    count = 0;
  }

  private long[] unseen(GroupByHash index, List<Vector> values) {
    long[] scope = arrays.longs(count);
    for (int i = 0; i < count; i++) {
      scope[i] = scopes[slots[i]];
    }
    List<Vector> keys =
        new ArrayList<>(List.of(new LongVector(DataType.INTEGER, count, scope, null)));
    keys.addAll(values);
    int[] ids = arrays.ints(count);
    int nextId = index.size();
    index.assign(keys, ids);
    long[] fresh = new long[Bits.wordsFor(count)];
    for (int i = 0; i < count; i++) {
      if (ids[i] == nextId) {
        Bits.set(fresh, i);
        nextId++;
      }
    }
    return fresh;
  }

  private void keep(List<Vector> values, long @Nullable [] wanted) {
    if (wanted != null) {
      int[] places = arrays.ints(count);
      count = Bits.toRows(wanted, places);
      values.replaceAll(value -> value.gather(places, count, arrays));
      for (int i = 0; i < count; i++) {
        rows[i] = rows[places[i]];
        slots[i] = slots[places[i]];
      }
    }
  }
}
