package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowCollector;
import io.winnow.engine.internal.runtime.Source;
import java.util.BitSet;
import java.util.List;

/** ORDER BY, with or without a limit. */
public final class SortOperator {
  /** Above this a limit rejects too few rows early to pay. */
  private static final long MAX_TOP_ROWS = 1 << 20;

  private SortOperator() {}

  /** Reads the whole input. The result stays in {@code memory}. */
  public static Source run(
      Plan.Sort node,
      OutputDemand demand,
      InputOpener inputs,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    List<Field> fields = node.fields();
    if (node.limit() == 0) {
      return new MaterializedRows(0, List.of()).toSource(new int[0], 0, fields, 0);
    }
    BitSet kept = (BitSet) demand.columns().clone();
    node.keys().forEach(key -> kept.set(key.column()));
    Flow input =
        inputs.open(
            node.input(),
            new OutputDemand(
                kept, node.limit() == Long.MAX_VALUE ? demand.keyFilters() : List.of()));
    List<Plan.SortKey> keys = node.keys();
    MaterializedRows rows;
    if (node.limit() <= MAX_TOP_ROWS && !keys.isEmpty()) {
      TopNState top = new TopNState(node, kept, context);
      rows = top.candidates(input, meter, memory);
      keys = top.keysAndPosition;
    } else {
      rows = RowCollector.collect(input, fields, kept, List.of(), context, meter, memory);
    }
    long start = System.nanoTime();
    int count = (int) Math.min(node.limit(), rows.rowCount());
    int[] order = RowSorter.sort(rows, keys, count, context, memory);
    meter.addTimeSince(start);
    return rows.toSource(order, count, fields, 0);
  }
}
