package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyColumn;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowPositions;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the threads share that look for the first rows of an input, or of each of its partitions. A
 * candidate has a last, hidden column with its position in the input, which breaks ties.
 *
 * @param fallible columns that are read for every row, so that an error does not depend on what is
 *     dropped
 * @param isRanked whether the input has that column, as a grouping does
 */
public record Candidates(
    List<DataType> types, BitSet kept, List<Plan.SortKey> keys, BitSet fallible, boolean isRanked) {
  public static Candidates of(
      Plan input, BitSet columns, List<Plan.SortKey> keys, boolean isRanked) {
    int width = input.fields().size();
    BitSet kept = (BitSet) columns.clone();
    kept.set(width);
    BitSet fallible = FallibleColumns.of(input);
    fallible.and(columns);
    return new Candidates(
        Stream.concat(input.fields().stream().map(Field::type), Stream.of(DataType.BIGINT))
            .toList(),
        kept,
        Stream.concat(keys.stream(), Stream.of(new Plan.SortKey(width, false, false))).toList(),
        fallible,
        isRanked);
  }

  /**
   * Whether to read the input from its end. Files are mostly in the order of time, so that read
   * forwards, every row would be a candidate for the latest.
   */
  static boolean favoursBackwards(Plan input, Plan.SortKey key) {
    Plan node = input;
    while (node instanceof Plan.Project || node instanceof Plan.Filter) {
      // Which error comes first must not depend on the threads.
      if (node instanceof Plan.Filter filter
          && Evaluators.canFail(Conditions.toExpr(filter.tree()))) {
        return false;
      }
      node = node.inputs().get(0);
    }
    return key.descending() && node instanceof Plan.Scan && FallibleColumns.of(input).isEmpty();
  }

  int positionColumn() {
    return types.size() - 1;
  }

  public ExternalSort newSort(QueryContext context, OperatorStats meter) {
    return new ExternalSort(types, kept, keys, context, meter);
  }

  /**
   * A batch's kept columns, with the positions.
   *
   * @param position that of the block's row 0
   */
  @Nullable Column[] columnsOf(Batch batch, long position) {
    @Nullable Column[] columns = new Column[types.size()];
    for (int column = kept.nextSetBit(0);
        column < positionColumn();
        column = kept.nextSetBit(column + 1)) {
      columns[column] = batch.block().column(column);
    }
    columns[positionColumn()] = positionsOf(batch, position);
    return columns;
  }

  Column positionsOf(Batch batch, long position) {
    return isRanked
        ? batch.block().column(positionColumn())
        : LazyColumn.mapped(
            DataType.BIGINT,
            batch,
            Vectors.blockRows(),
            (rows, count, pool) -> RowPositions.of(position, rows, count, pool));
  }

  void readFallible(Batch batch, ArrayPool pool) {
    for (int column = fallible.nextSetBit(0);
        column >= 0;
        column = fallible.nextSetBit(column + 1)) {
      batch.gather(column, pool);
    }
  }
}
