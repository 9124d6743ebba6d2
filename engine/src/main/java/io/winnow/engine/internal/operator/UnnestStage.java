package io.winnow.engine.internal.operator;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.LazyColumn;
import io.winnow.engine.internal.runtime.Stage;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** UNNEST. It gives a row for each position in a row's lists, which are walked side by side. */
final class UnnestStage implements Stage {
  private final Plan.Unnest node;
  private final List<Evaluator> evaluators;
  private final int width;
  private final Batch output = new Batch();
  private Batch input = output;
  private List<Vector> lists = List.of();

  /** The next of the input's selected rows, and the next position in its lists. */
  private int row;

  private int position;

  UnnestStage(Plan.Unnest node, List<Evaluator> evaluators) {
    this.node = node;
    this.evaluators = evaluators;
    this.width = node.input().fields().size();
  }

  @Override
  public Batch process(Batch batch) {
    input = batch;
    lists =
        evaluators.stream()
            .map(list -> list.evaluate(batch.block(), batch.rows(), batch.count()))
            .toList();
    row = 0;
    position = 0;
    return requireNonNull(more());
  }

  @Override
  public @Nullable Batch more() {
    if (row == input.count()) {
      return null;
    }
    List<VectorBuilder> added =
        node.fields().stream()
            .skip(width)
            .map(field -> new VectorBuilder(field.type(), 0))
            .toList();
    VectorBuilder positions = added.get(lists.size());
    int[] sources = new int[Block.MAX_ROWS];
    while (row < input.count() && positions.size() < sources.length) {
      int longest = 0;
      for (int i = 0; i < lists.size(); i++) {
        longest = Math.max(longest, list(i).size());
      }
      if (longest > 0 || node.keepsEmpty()) {
        for (int i = 0; i < lists.size(); i++) {
          added.get(i).append(position < list(i).size() ? list(i).get(position) : null);
        }
        sources[positions.size()] = input.rows()[row];
        positions.append(longest > 0 ? Long.valueOf(position + 1L) : null);
      }
      if (++position >= longest) {
        position = 0;
        row++;
      }
    }
    Block block = input.block();
    IntFunction<Column> newColumn =
        index ->
            index < width
                ? LazyColumn.mapped(
                    node.fields().get(index).type(), output, sources, block.column(index)::gather)
                : added.get(index - width).build();
    return output.reset(new LazyBlock(positions.size(), node.fields().size(), newColumn));
  }

  private List<?> list(int index) {
    return lists.get(index).get(row) instanceof List<?> list ? list : List.of();
  }
}
