package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.Stage;
import io.winnow.engine.internal.runtime.TestedColumn;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Adds the column that says whether a probe row has a match. A row is probed only when its value is
 * asked for, so under an OR the rows that other branches decide never meet the hash table.
 */
final class MarkStage implements Stage {
  private final Plan.Join node;
  private final ProbeStage semiJoin;
  private final @Nullable ProbeHistory history;
  private final Cancellation cancellation;
  private final Batch asked = new Batch();
  private final Batch marked = new Batch();

  MarkStage(
      Plan.Join node,
      ProbeStage semiJoin,
      @Nullable ProbeHistory history,
      Cancellation cancellation) {
    this.node = node;
    this.semiJoin = semiJoin;
    this.history = history;
    this.cancellation = cancellation;
  }

  /** Resets {@code output} to the input's rows and columns, and the mark. */
  static Batch withMark(Plan.Join node, Batch input, Batch output, UnaryOperator<long[]> test) {
    Block block = input.block();
    int width = node.probe().fields().size();
    return output.mirror(
        input,
        new LazyBlock(
            block.rowCount(),
            width + 1,
            index -> index < width ? block.column(index) : new TestedColumn(output, test)));
  }

  @Override
  public Batch process(Batch input) {
    Block block = input.block();
    if (history == null) {
      return withMark(node, input, marked, rows -> matches(block, rows));
    }
    // These build rows will be gone when the mark is read.
    long[] found = matches(block, input.copyOfBits().clone());
    return history.isLastPass() ? withMark(node, input, marked, rows -> found) : marked.clear();
  }

  private long[] matches(Block block, long[] rows) {
    asked.reset(block).select(rows, Bits.count(rows));
    long[] found = new long[rows.length];
    for (Batch batch = semiJoin.process(asked); batch != null; batch = semiJoin.more()) {
      cancellation.check();
      if (batch.count() > 0) {
        System.arraycopy(batch.copyOfBits(), 0, found, 0, found.length);
      }
    }
    return found;
  }
}
