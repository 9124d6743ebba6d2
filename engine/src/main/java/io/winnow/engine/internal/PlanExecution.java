package io.winnow.engine.internal;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.operator.OperatorFactory;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a plan. */
final class PlanExecution implements Execution {
  private final List<Table> tables = new ArrayList<>();
  private final OperatorFactory operators;
  private final BlockStream rows;
  private final Lease files;
  private volatile boolean ended;

  PlanExecution(Plan plan, Settings settings, Cancellation cancellation) {
    Deque<Plan> unvisited = new ArrayDeque<>(List.of(plan));
    while (!unvisited.isEmpty()) {
      Plan node = unvisited.pop();
      unvisited.addAll(node.inputs());
      if (node instanceof Plan.Scan scan) {
        tables.add(scan.table());
      }
    }
    operators = new OperatorFactory(new QueryContext(settings, cancellation));
    rows = operators.stream(plan);
    files = lease(tables);
  }

  /** The query then finishes on the files that it began with, whatever takes their names. */
  private static Lease lease(List<Table> tables) {
    List<Lease> held = new ArrayList<>();
    Lease all = Lease.ofAll(held);
    try {
      tables.forEach(table -> held.add(table.lease()));
      return all;
    } catch (RuntimeException | Error e) {
      all.close();
      throw e;
    }
  }

  @Override
  public @Nullable VectorBlock next() {
    VectorBlock block = null;
    try {
      block = rows.next();
      ended = block == null;
      return block;
    } finally {
      if (block == null) {
        files.close();
      }
    }
  }

  @Override
  public @Nullable OperatorProfile profile(Plan node) {
    OperatorStats meter = operators.meterIfStarted(node);
    return meter == null
        ? null
        : new OperatorProfile(meter.rows(), meter.nanos(), meter.filterProfile(), meter.cacheUse());
  }

  @Override
  public double progress() {
    long blocks = tables.stream().mapToLong(Table::blockCount).sum();
    return ended ? 1 : Math.min(1, operators.blocksRead() / Math.max(1.0, (double) blocks));
  }

  @Override
  public void close() {
    try (files) {
      rows.close();
    }
  }
}
