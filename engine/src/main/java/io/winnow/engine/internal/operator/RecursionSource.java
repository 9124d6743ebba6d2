package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.memory.BoxedRowBudget;
import io.winnow.engine.internal.plan.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** WITH RECURSIVE: input 0 once, then input 1 over each round's rows until a round gives none. */
public final class RecursionSource implements RowSource {
  private final boolean distinct;
  private final BoxedRowBudget allowance;
  private volatile List<VectorBlock> lastRound = List.of();

  public RecursionSource(boolean distinct, BoxedRowBudget allowance) {
    this.distinct = distinct;
    this.allowance = allowance;
  }

  /** What input 1 reads the last round's rows from. */
  public RowSource workingTable() {
    return new RowSource() {
      @Override
      public String description() {
        return "Rows of the last round";
      }

      @Override
      public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
        return BoxedRows.stream(lastRound);
      }
    };
  }

  @Override
  public String description() {
    return "Recursion";
  }

  @Override
  public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
    return new Rounds(inputs, cancellation);
  }

  private final class Rounds implements BlockStream {
    private final IntFunction<BlockStream> inputs;
    private final Cancellation cancellation;
    private final Set<List<@Nullable Object>> seen = new TreeSet<>(ValueOrder::compare);
    private List<VectorBlock> round = new ArrayList<>();
    private long roundRows;
    private BlockStream current;

    Rounds(IntFunction<BlockStream> inputs, Cancellation cancellation) {
      this.inputs = inputs;
      this.cancellation = cancellation;
      this.current = inputs.apply(0);
    }

    @Override
    public @Nullable VectorBlock next() {
      while (true) {
        cancellation.check();
        VectorBlock block = current.next();
        if (block != null) {
          VectorBlock fresh = distinct ? unseen(block) : block;
          if (fresh.rowCount() > 0) {
            round.add(fresh);
            roundRows += fresh.rowCount();
            allowance.check((seen.size() + roundRows) * fresh.vectors().size(), "WITH RECURSIVE");
            return fresh;
          }
        } else if (round.isEmpty()) {
          return null;
        } else {
          current.close();
          lastRound = round;
          round = new ArrayList<>();
          roundRows = 0;
          current = inputs.apply(1);
        }
      }
    }

    private VectorBlock unseen(VectorBlock block) {
      int[] rows =
          IntStream.range(0, block.rowCount())
              .filter(row -> seen.add(BoxedRows.get(block, row)))
              .toArray();
      return new VectorBlock(
          rows.length, block.vectors().stream().map(v -> v.gather(rows, rows.length)).toList());
    }

    @Override
    public void close() {
      current.close();
    }
  }
}
