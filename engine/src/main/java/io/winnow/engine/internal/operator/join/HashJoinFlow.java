package io.winnow.engine.internal.operator.join;

import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.Pipeline;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import io.winnow.predicates.PredicateTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hash join: it builds, then streams the probe side, then gives build rows that stand alone. */
public final class HashJoinFlow implements Flow {
  private final Plan.Join node;
  private final JoinDemands demands;
  private final InputOpener inputs;
  private final QueryContext context;
  private final OperatorStats meter;
  private final MemoryReservation memory;
  private @Nullable BuildSide build;
  private @Nullable Flow probe;
  private boolean ended;

  public HashJoinFlow(
      Plan.Join node,
      OutputDemand demand,
      InputOpener inputs,
      QueryContext context,
      OperatorStats meter) {
    this.node = node;
    this.demands = new JoinDemands(node, demand);
    this.inputs = inputs;
    this.context = context;
    this.meter = meter;
    this.memory = context.newReservation();
  }

  @Override
  public @Nullable Pipeline nextPipeline() {
    if (ended) {
      return null;
    }
    if (build == null) {
      Flow input = inputs.open(node.build(), demands.ofBuild());
      build = BuildSide.read(node, input, demands.keptColumns(), context, meter, memory);
      if (build.rows().rowCount() > 0 || node.kind().keepsUnmatchedProbeRows()) {
        probe = openProbe(build);
      }
    }
    if (probe != null) {
      Pipeline pipeline = probe.nextPipeline();
      if (pipeline != null) {
        return pipeline;
      }
      probe.close();
      probe = null;
    }
    ended = true;
    return node.kind().tracksBuildRows() ? new Pipeline(loneBuildRows(build), meter) : null;
  }

  private Flow openProbe(BuildSide side) {
    long start = System.nanoTime();
    List<List<Evaluator>> keys =
        node.alternatives().stream()
            .map(own -> own.stream().map(key -> Evaluators.compile(key.probe())).toList())
            .toList();
    BlockFilter residual = bindResidual();
    OutputDemand demand = demands.ofProbe(side.rows(), memory);
    meter.addTimeSince(start);
    return inputs
        .open(node.probe(), demand)
        .then(meter, () -> new ProbeStage(node, side, keys, residual));
  }

  private @Nullable BlockFilter bindResidual() {
    if (node.residual() instanceof PredicateTree.And<Expr> and && and.children().isEmpty()) {
      return null;
    }
    BlockFilter filter =
        Filters.bind(node.residual(), List.of(), null, context.settings(), context.cancellation());
    meter.watch(filter);
    return filter;
  }

  /** Those with a match for SEMI, and otherwise those without. */
  private Source loneBuildRows(BuildSide side) {
    int wanted = node.kind() == Plan.JoinKind.BUILD_SEMI ? 1 : 0;
    int[] rows = memory.newInts(side.rows().rowCount());
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += side.matched()[row] == wanted ? 1 : 0;
    }
    int firstColumn = node.kind().givesProbeColumns() ? node.probe().fields().size() : 0;
    return side.rows().toSource(rows, count, node.fields(), firstColumn);
  }

  @Override
  public void close() {
    if (probe != null) {
      probe.close();
      probe = null;
    }
    ended = true;
    build = null;
    memory.close();
  }
}
