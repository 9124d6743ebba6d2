package io.winnow.engine.internal.operator.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.RowPositions;
import io.winnow.engine.internal.runtime.Sink;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's pass over an aggregation's input. A DISTINCT aggregate's rows go to a grouping of
 * their own.
 */
final class AggregationSink implements Sink {
  private final List<Expr> keys;
  private final List<Evaluator> keyEvaluators;
  private final List<AggregateInput> inputs;
  private final PartialAggregation groups;

  /** By input; null for those that are not DISTINCT. */
  private final List<@Nullable PartialAggregation> distinctRows;

  private final RowPositions positions = new RowPositions();
  private final Workspace workspace = new Workspace();

  AggregationSink(
      List<Expr> keys,
      List<Evaluator> keyEvaluators,
      List<AggregateInput> inputs,
      PartialAggregation groups,
      List<@Nullable PartialAggregation> distinctRows) {
    this.keys = keys;
    this.keyEvaluators = keyEvaluators;
    this.inputs = inputs;
    this.groups = groups;
    this.distinctRows = distinctRows;
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    workspace.recycle();
    long position = positions.next(batch, ordinal);
    List<Column> keyColumns = new ArrayList<>(keys.size());
    for (int i = 0; i < keys.size(); i++) {
      keyColumns.add(codedOrEvaluated(keys.get(i), keyEvaluators.get(i), batch));
    }
    int[] rowGroups =
        groups.begin(
            keyColumns,
            keys.isEmpty() ? Vectors.blockRows() : batch.rows(),
            batch.count(),
            position,
            workspace);
    for (int i = 0; i < inputs.size(); i++) {
      AggregateInput input = inputs.get(i);
      PartialAggregation distinct = distinctRows.get(i);
      if (distinct != null) {
        remember(distinct, input, keyColumns, batch);
        continue;
      }
      AggregateRows rows = AggregateRows.of(input, batch, rowGroups, workspace);
      if (rows.count() > 0) {
        if (input.shape().positioned()) {
          rows.values().add(RowPositions.of(position, rows.rows(), rows.count(), workspace));
        }
        input.addTo(groups.table(), rows.values(), rows.groups(), rows.count());
      }
    }
    groups.end();
  }

  /** A dictionary's codes are grouped as they are. */
  private Column codedOrEvaluated(Expr value, Evaluator evaluator, Batch batch) {
    Column stored = Evaluators.storedColumn(value, batch.block());
    return stored instanceof DictionaryColumn
        ? stored
        : evaluator.evaluateKey(batch.block(), batch.rows(), batch.count(), workspace);
  }

  /** Rows with a NULL go along, and are dropped once they are distinct. */
  private void remember(
      PartialAggregation distinct, AggregateInput input, List<Column> keyColumns, Batch batch) {
    List<Column> columns = new ArrayList<>(keyColumns);
    int[] rows = batch.rows();
    int count = batch.count();
    if (input.filter() == null) {
      for (int i = 0; i < input.values().size(); i++) {
        columns.add(codedOrEvaluated(input.shape().values().get(i), input.values().get(i), batch));
      }
    } else {
      // With each row as its own group, the groups that are left are places in the batch.
      AggregateRows passed = AggregateRows.of(input, batch, Vectors.blockRows(), workspace);
      if (passed.count() == 0) {
        return;
      }
      rows = passed.rows();
      count = passed.count();
      columns.replaceAll(
          key ->
              key instanceof Vector
                  ? key.gather(requireNonNull(passed.groups()), passed.count(), workspace)
                  : key);
      columns.addAll(passed.values());
    }
    distinct.begin(columns, rows, count, 0, workspace);
    distinct.end();
  }
}
