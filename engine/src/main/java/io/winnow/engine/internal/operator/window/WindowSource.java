package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.memory.BoxedRowBudget;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.engine.internal.plan.WindowCall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes window functions. The input has the columns to carry and then each call's operands; the
 * output has the carried columns and each call's result. Either every call has the same partitions,
 * and the rows come in their order, or every call sorts all the rows for itself.
 */
public record WindowSource(int carriedCount, List<WindowCall> calls, BoxedRowBudget allowance)
    implements RowSource {
  @Override
  public String description() {
    return calls.stream()
        .map(call -> call.function().name())
        .distinct()
        .collect(Collectors.joining(", ", "Window ", ""));
  }

  @Override
  public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
    return new Results(inputs.apply(0), cancellation);
  }

  /** An input block, and each call's results for its first rows. */
  private record Waiting(VectorBlock block, List<VectorBuilder> results) {
    boolean isComplete() {
      return results.get(0).size() == block.rowCount();
    }
  }

  private record Row(Waiting in, int index) {
    List<@Nullable Object> values(int firstColumn, int count) {
      List<@Nullable Object> values = new ArrayList<>(count);
      for (int column = firstColumn; column < firstColumn + count; column++) {
        values.add(in.block().column(column).get(index));
      }
      return values;
    }
  }

  /** Holds each block back until the partitions that it touches are complete. */
  private final class Results implements BlockStream {
    private final BlockStream input;
    private final Cancellation cancellation;
    private final int keyCount =
        calls.stream()
            .mapToInt(call -> call.order().isEmpty() ? call.partitionKeyCount() : 0)
            .min()
            .orElseThrow();
    private final int valuesPerRow =
        carriedCount
            + calls.size()
            + 1
            + calls.stream().mapToInt(WindowCall::operandCount).max().orElseThrow();
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final List<Row> held = new ArrayList<>();
    private List<@Nullable Object> heldKeys = List.of();

    Results(BlockStream input, Cancellation cancellation) {
      this.input = input;
      this.cancellation = cancellation;
    }

    @Override
    public @Nullable VectorBlock next() {
      while (waiting.isEmpty() || !waiting.getFirst().isComplete()) {
        VectorBlock block = input.next();
        if (block != null) {
          add(block);
        } else if (held.isEmpty()) {
          return null;
        } else {
          finishHeldRows();
        }
      }
      Waiting first = waiting.removeFirst();
      List<Vector> vectors = new ArrayList<>(first.block().vectors().subList(0, carriedCount));
      first.results().forEach(column -> vectors.add(column.build()));
      return new VectorBlock(first.block().rowCount(), vectors);
    }

    private void add(VectorBlock block) {
      Waiting added =
          new Waiting(
              block,
              calls.stream()
                  .map(call -> new VectorBuilder(call.type(), block.rowCount()))
                  .toList());
      waiting.add(added);
      allowance.check((long) held.size() * valuesPerRow, "One partition of a window");
      for (int i = 0; i < block.rowCount(); i++) {
        Row row = new Row(added, i);
        List<@Nullable Object> keys = row.values(carriedCount, keyCount);
        if (!held.isEmpty() && ValueOrder.compare(heldKeys, keys) != 0) {
          finishHeldRows();
        }
        heldKeys = keys;
        held.add(row);
      }
    }

    private void finishHeldRows() {
      int firstOperand = carriedCount;
      for (int i = 0; i < calls.size(); i++) {
        int count = calls.get(i).operandCount();
        List<List<@Nullable Object>> operands = new ArrayList<>(held.size());
        for (Row row : held) {
          operands.add(row.values(firstOperand, count));
        }
        @Nullable Object[] results = compute(calls.get(i), operands);
        for (int row = 0; row < results.length; row++) {
          held.get(row).in().results().get(i).append(results[row]);
        }
        firstOperand += count;
      }
      held.clear();
    }

    private @Nullable Object[] compute(WindowCall call, List<List<@Nullable Object>> rows) {
      @Nullable Object[] results = new Object[rows.size()];
      if (call.order().isEmpty()) {
        computePartition(call, rows, (value, row) -> results[row] = value);
        return results;
      }
      List<Integer> order =
          IntStream.range(0, rows.size())
              .boxed()
              .sorted((a, b) -> compare(rows.get(a), rows.get(b), call.order()))
              .toList();
      List<List<@Nullable Object>> sorted = order.stream().map(rows::get).toList();
      int start = 0;
      for (int end = 1; end <= sorted.size(); end++) {
        if (end == sorted.size()
            || !WindowPartition.tie(sorted.get(start), sorted.get(end), call.partitionKeyCount())) {
          List<Integer> places = order.subList(start, end);
          computePartition(
              call, sorted.subList(start, end), (value, row) -> results[places.get(row)] = value);
          start = end;
        }
      }
      return results;
    }

    private void computePartition(
        WindowCall call,
        List<List<@Nullable Object>> rows,
        ObjIntConsumer<@Nullable Object> results) {
      IntFunction<@Nullable Object> values =
          WindowValues.of(new WindowPartition(rows, call), cancellation);
      for (int row = 0; row < rows.size(); row++) {
        if (row % 1024 == 0) {
          cancellation.check();
        }
        results.accept(values.apply(row), row);
      }
    }

    @Override
    public void close() {
      input.close();
    }
  }

  private static int compare(
      List<@Nullable Object> left, List<@Nullable Object> right, List<Plan.SortKey> keys) {
    for (Plan.SortKey key : keys) {
      Object a = left.get(key.column());
      Object b = right.get(key.column());
      int order = ValueOrder.compare(a, b);
      if (order != 0) {
        return ((a == null || b == null) ? key.nullsFirst() : key.descending()) ? -order : order;
      }
    }
    return 0;
  }
}
