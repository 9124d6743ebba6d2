package io.winnow.engine.internal.operator;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives batches new columns. It computes nothing until a column's values are asked for. */
final class ProjectStage implements Stage {
  private final List<Expr> columns;
  private final List<@Nullable Evaluator> evaluators;
  private final Batch output = new Batch();
  private final Workspace workspace = new Workspace();

  /**
   * @param evaluators null for plain references, and for columns that nothing needs
   */
  ProjectStage(List<Expr> columns, List<@Nullable Evaluator> evaluators) {
    this.columns = columns;
    this.evaluators = evaluators;
  }

  @Override
  public Batch process(Batch input) {
    workspace.recycle();
    Block block = input.block();
    return output.mirror(
        input, new LazyBlock(block.rowCount(), columns.size(), index -> column(index, block)));
  }

  private Column column(int index, Block input) {
    Expr expr = columns.get(index);
    Column stored = Evaluators.storedColumn(expr, input);
    return stored != null
        ? stored
        : new ComputedColumn(
            expr.type(),
            requireNonNull(evaluators.get(index)),
            Exprs.isDeterministic(expr),
            input,
            output,
            workspace);
  }
}
