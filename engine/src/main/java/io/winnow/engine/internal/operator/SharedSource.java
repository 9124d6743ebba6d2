package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.memory.BoxedRowBudget;
import io.winnow.engine.internal.plan.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows that are computed when they are first needed, and kept for every later reader. */
public final class SharedSource implements RowSource {
  private final Supplier<BlockStream> rows;
  private final BoxedRowBudget budget;
  private @Nullable List<VectorBlock> blocks;

  public SharedSource(Supplier<BlockStream> rows, BoxedRowBudget budget) {
    this.rows = rows;
    this.budget = budget;
  }

  @Override
  public String description() {
    return "Rows computed once";
  }

  @Override
  public synchronized BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
    if (blocks == null) {
      List<VectorBlock> read = new ArrayList<>();
      long values = 0;
      try (BlockStream stream = rows.get()) {
        for (VectorBlock block = stream.next(); block != null; block = stream.next()) {
          values += (long) block.rowCount() * block.vectors().size();
          budget.check(values, "A query that is read in several places");
          read.add(block);
        }
      }
      blocks = read;
    }
    return BoxedRows.stream(blocks);
  }
}
