package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.kernel.CompiledLeaf;
import io.winnow.engine.internal.kernel.Kernels;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.runtime.BlockSource;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.Pipeline;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowCollector;
import io.winnow.engine.internal.runtime.Source;
import io.winnow.engine.internal.runtime.SourceFlow;
import io.winnow.engine.internal.runtime.Stage;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A hash join. A pass loads build rows, streams probe rows past them, and then gives the build rows
 * that stand alone. There is one pass if the build side fits in memory, and otherwise those of a
 * {@link PartitionedJoin}.
 */
public final class HashJoinFlow implements Flow {
  /** Java's arrays hold little more. */
  private static final long MAX_BUILD_SIZE = Integer.MAX_VALUE / 2;

  private final Plan.Join node;
  private final JoinDemands demands;
  private final InputOpener inputs;
  private final QueryContext context;
  private final OperatorStats meter;
  private final MemoryReservation memory;
  private final MemoryReservation passMemory;
  private @Nullable List<List<Evaluator>> probeKeys;
  private @Nullable BlockFilter residual;
  private @Nullable PartitionedJoin partitions;
  private @Nullable BuildSide build;
  private @Nullable Flow probe;
  private boolean started;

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
    this.passMemory = memory.newPart();
  }

  @Override
  public @Nullable Pipeline nextPipeline() {
    if (!started) {
      started = true;
      if (node.prerequisites().stream().allMatch(inputs::hasRows)) {
        readBuildSide();
      }
    }
    while (probe != null || build != null || startNextPass()) {
      if (probe != null) {
        Pipeline pipeline = probe.nextPipeline();
        if (pipeline != null) {
          return pipeline;
        }
        probe.close();
        probe = null;
      }
      BuildSide done = build;
      build = null;
      if (done != null && node.kind().tracksBuildRows()) {
        return new Pipeline(loneBuildRows(done), meter);
      }
    }
    return null;
  }

  private void readBuildSide() {
    RowCollector.Layout layout =
        new RowCollector.Layout(
            node.build().fields(), demands.keptColumns(), BuildSide.computedKeys(node));
    RowStore rows = layout.newStore(1, memory);
    RowCollector.collect(
        inputs.open(node.build(), demands.ofBuild()), layout, List.of(), rows, context, meter);
    long bytes = BuildSide.bytesFor(node, rows, rows.rowCount(0), rows.encodedBytes(0));
    if (Math.max(rows.rowCount(0), rows.encodedBytes(0)) < MAX_BUILD_SIZE
        && context.memory().canPin(bytes + rows.encodedBytes(0))) {
      MaterializedRows held =
          BuildSide.decode(rows, rows.pieces(0, Block.MAX_ROWS), context, meter, passMemory);
      rows.close();
      startOnlyPass(held);
    } else {
      OutputDemand demand = demands.ofProbe(List.of());
      partitions =
          new PartitionedJoin(
              node,
              rows,
              inputs.open(node.probe(), demand),
              demand.columns(),
              context,
              meter,
              memory);
    }
  }

  private void startOnlyPass(MaterializedRows rows) {
    boolean filters = !node.kind().keepsUnmatchedProbeRows();
    BitmapKeys keys = KeyTestStage.keysFor(node, demands.needsBuildColumns(), rows, passMemory);
    if (keys == null) {
      BuildSide side = BuildSide.index(node, rows, context, meter, passMemory);
      startPass(
          side, () -> openProbe(filters ? KeyFilters.of(node, side, passMemory) : List.of()), null);
      return;
    }
    Expr key = node.alternatives().get(0).get(0).probe();
    CompiledLeaf leaf = Kernels.compile(new Expr.InKeys(key, keys));
    probe =
        openProbe(filters ? List.of(KeyFilters.filter(key, keys)) : List.of())
            .then(meter, () -> new KeyTestStage(node, leaf));
  }

  private Flow openProbe(List<Expr.InKeys> filters) {
    return inputs.open(node.probe(), demands.ofProbe(filters));
  }

  private boolean startNextPass() {
    passMemory.close();
    PartitionedJoin.Pass pass = partitions == null ? null : partitions.nextPass();
    if (pass == null) {
      partitions = null;
      return false;
    }
    MaterializedRows rows =
        BuildSide.decode(pass.store(), pass.buildRows(), context, meter, passMemory);
    startPass(
        BuildSide.index(node, rows, context, meter, passMemory),
        () -> new SourceFlow(context, new OperatorStats(), unused -> pass.probeRows()),
        pass.history());
    return true;
  }

  private void startPass(BuildSide side, Supplier<Flow> probeRows, @Nullable ProbeHistory history) {
    build = side;
    if (side.rows().rowCount() == 0 && !node.kind().keepsUnmatchedProbeRows()) {
      return;
    }
    if (probeKeys == null) {
      probeKeys =
          node.alternatives().stream()
              .map(
                  own ->
                      JoinDemands.withBounds(node, own).stream().map(Plan.JoinKey::probe).toList())
              .map(Evaluators::compileAll)
              .toList();
      residual = bindResidual();
    }
    List<List<Evaluator>> keys = probeKeys;
    Supplier<Stage> stages =
        () -> {
          ProbeStage stage = new ProbeStage(node, side, keys, residual, history);
          return node.kind() == Plan.JoinKind.PROBE_MARK
              ? new MarkStage(node, stage, history, context.cancellation())
              : stage;
        };
    probe = probeRows.get().then(meter, stages);
  }

  private @Nullable BlockFilter bindResidual() {
    if (!JoinDemands.hasResidual(node)) {
      return null;
    }
    BlockFilter filter =
        Filters.bind(node.residual(), List.of(), null, context.settings(), context.cancellation());
    meter.watch(filter);
    return filter;
  }

  /** Those with a match for SEMI, all for MARK, and otherwise those without. */
  private Source loneBuildRows(BuildSide side) {
    boolean isMark = node.kind().isMark();
    int wanted = node.kind() == Plan.JoinKind.BUILD_SEMI ? 1 : 0;
    int[] rows = passMemory.newInts(side.rows().rowCount());
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += isMark || side.matched()[row] == wanted ? 1 : 0;
    }
    List<Field> before = node.kind().givesProbeColumns() ? node.probe().fields() : List.of();
    MaterializedRows shown = isMark ? side.withMarks(node, passMemory) : side.rows();
    return BlockSource.ofRows(
        count, (batch, from, to) -> shown.show(batch, rows, from, to, before));
  }

  @Override
  public void close() {
    if (probe != null) {
      probe.close();
      probe = null;
    }
    started = true;
    build = null;
    partitions = null;
    memory.close();
  }
}
