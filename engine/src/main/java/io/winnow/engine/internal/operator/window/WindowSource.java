package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.memory.BoxedRowBudget;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.engine.internal.plan.WindowCall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes one window function over rows that are in the window's order. The input has the columns
 * to carry and then the call's operands; the output has the carried columns and the result.
 */
public record WindowSource(int carriedCount, WindowCall call, BoxedRowBudget allowance)
    implements RowSource {
  @Override
  public String description() {
    return "Window " + call.function();
  }

  @Override
  public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
    return new Results(inputs.apply(0), cancellation);
  }

  /** Holds each block back until the partitions that it touches are complete. */
  private final class Results implements BlockStream {
    private final BlockStream input;
    private final Cancellation cancellation;
    private final Deque<VectorBlock> waiting = new ArrayDeque<>();
    private final Deque<Optional<Object>> results = new ArrayDeque<>();
    private List<List<@Nullable Object>> partition = new ArrayList<>();

    Results(BlockStream input, Cancellation cancellation) {
      this.input = input;
      this.cancellation = cancellation;
    }

    @Override
    public @Nullable VectorBlock next() {
      while (waiting.isEmpty() || results.size() < waiting.getFirst().rowCount()) {
        VectorBlock block = input.next();
        if (block != null) {
          add(block);
        } else if (partition.isEmpty()) {
          return null;
        } else {
          finishPartition();
        }
      }
      VectorBlock block = waiting.removeFirst();
      VectorBuilder column = new VectorBuilder(call.type(), block.rowCount());
      for (int row = 0; row < block.rowCount(); row++) {
        column.append(results.removeFirst().orElse(null));
      }
      List<Vector> vectors = new ArrayList<>(block.vectors().subList(0, carriedCount));
      vectors.add(column.build());
      return new VectorBlock(block.rowCount(), vectors);
    }

    private void add(VectorBlock block) {
      waiting.add(block);
      int width = block.vectors().size();
      allowance.check((long) partition.size() * (width + 2), "One partition of a window");
      VectorBlock operands =
          new VectorBlock(block.rowCount(), block.vectors().subList(carriedCount, width));
      for (int i = 0; i < block.rowCount(); i++) {
        List<@Nullable Object> row = BoxedRows.get(operands, i);
        if (!partition.isEmpty()
            && !WindowPartition.tie(partition.get(0), row, call.partitionKeyCount())) {
          finishPartition();
        }
        partition.add(row);
      }
    }

    private void finishPartition() {
      IntFunction<@Nullable Object> values =
          WindowValues.of(new WindowPartition(partition, call), cancellation);
      for (int row = 0; row < partition.size(); row++) {
        if (row % 1024 == 0) {
          cancellation.check();
        }
        results.add(Optional.ofNullable(values.apply(row)));
      }
      partition = new ArrayList<>();
    }

    @Override
    public void close() {
      input.close();
    }
  }
}
