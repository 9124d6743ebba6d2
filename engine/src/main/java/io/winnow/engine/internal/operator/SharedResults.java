package io.winnow.engine.internal.operator;

import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.runtime.BlockSource;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowCollector;
import io.winnow.engine.internal.runtime.Source;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of one statement's {@link Plan.Shared} nodes, which stay until it ends. Thread-safe. */
public final class SharedResults {
  private final Map<Plan, Entry> byInput = Collections.synchronizedMap(new IdentityHashMap<>());

  private static final class Entry {
    private @Nullable RowStore rows;

    synchronized RowStore get(Supplier<RowStore> compute) {
      if (rows == null) {
        rows = compute.get();
      }
      return rows;
    }
  }

  /** The first reader computes the rows, and any other waits for them. */
  Source read(Plan.Shared node, InputOpener inputs, QueryContext context, OperatorStats meter) {
    Supplier<RowStore> compute =
        () -> {
          RowCollector.Layout layout =
              new RowCollector.Layout(node.input().fields(), node.columns(), List.of());
          RowStore rows = layout.newStore(1, context.newReservation());
          RowCollector.collect(
              inputs.open(node.input(), new OutputDemand(node.columns(), List.of(), true)),
              layout,
              List.of(),
              rows,
              context,
              meter);
          return rows;
        };
    return BlockSource.ofStore(
        byInput.computeIfAbsent(node.input(), unused -> new Entry()).get(compute), 0);
  }
}
