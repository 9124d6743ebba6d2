package io.winnow.engine.internal;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.operator.OperatorFactory;
import io.winnow.engine.internal.operator.SharedResults;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of a plan. */
final class PlanExecution implements Execution {
  private final List<Table> tables = new ArrayList<>();
  private final OperatorFactory operators;
  private final QueryContext context;
  private final BlockStream rows;
  private final Lease files;
  private volatile boolean ended;

  /**
   * @param statement is closed when the rows end, fail or are closed
   */
  PlanExecution(Plan plan, QueryContext context, SharedResults shared, Lease statement) {
    this.context = context;
    Set<Plan> sharedInputs = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Plan> unvisited = new ArrayDeque<>(List.of(plan));
    while (!unvisited.isEmpty()) {
      Plan node = unvisited.pop();
      if (!(node instanceof Plan.Shared once) || sharedInputs.add(once.input())) {
        unvisited.addAll(node.inputs());
      }
      if (node instanceof Plan.Scan scan) {
        tables.add(scan.table());
      }
    }
    operators = new OperatorFactory(context, shared);
    rows = operators.stream(plan);
    files = lease(tables, statement);
  }

  /** The query then finishes on the files that it began with, whatever takes their names. */
  private static Lease lease(List<Table> tables, Lease statement) {
    List<Lease> held = new ArrayList<>(List.of(statement));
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
        : new OperatorProfile(
            meter.rows(),
            meter.nanos(),
            meter.filterProfile(),
            meter.conditionProfiles(),
            meter.cacheUse());
  }

  @Override
  public long spilledBytes() {
    return context.memory().disk().writtenBytes();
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
