package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.function.aggregate.SummaryAccumulator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.operator.sort.Candidates;
import io.winnow.engine.internal.operator.sort.ExternalSort;
import io.winnow.engine.internal.operator.sort.RankPrefilter;
import io.winnow.engine.internal.operator.sort.SortOperator;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowFunction;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a window's input, and gives its pages. A call's results are worked out for a page when they
 * are read.
 */
public final class WindowOperator implements Source {
  private final Plan.Window node;
  private final WindowRows rows;
  private final QueryContext context;
  private final MemoryReservation memory;
  private final Plan.@Nullable SortKey order;

  /** By call, what the threads share for an aggregate. */
  private final Map<Integer, Shared> aggregates = new ConcurrentHashMap<>();

  private record Shared(AggregateCall call, PageTotals totals, WholeFrames wholeFrames) {}

  private WindowOperator(
      Plan.Window node, WindowRows rows, QueryContext context, MemoryReservation memory) {
    this.node = node;
    this.rows = rows;
    this.context = context;
    this.memory = memory;
    this.order = node.keys().isEmpty() ? null : node.keys().get(node.keys().size() - 1);
  }

  /** Reads the whole input. Its rows stay in {@code memory}. */
  public static Source run(
      Plan.Window node,
      OutputDemand demand,
      InputOpener inputs,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    int width = node.input().fields().size();
    BitSet kept = demand.columns().get(0, width);
    BitSet ignoringNulls = new BitSet();
    for (int i = 0; i < node.calls().size(); i++) {
      WindowCall call = node.calls().get(i);
      if (demand.columns().get(width + i)) {
        call.map(
            operand -> {
              Exprs.collectColumns(operand, kept);
              return operand;
            });
        if (call.ignoreNulls() && !call.arguments().isEmpty()) {
          Exprs.collectColumns(call.arguments().get(0), ignoringNulls);
        }
      }
    }
    BitSet read = (BitSet) kept.clone();
    node.keys().forEach(key -> read.set(key.column()));
    boolean isRanked = SortOperator.hasRank(node.input());
    boolean prefilters = node.rankLimit() > 0 && node.rankLimit() <= RankPrefilter.MAX_RANK;
    Candidates candidates = Candidates.of(node.input(), read, node.keys(), isRanked);
    try (ExternalSort sort =
        prefilters || isRanked
            ? candidates.newSort(context, meter)
            : new ExternalSort(candidates.types(), read, node.keys(), context, meter)) {
      Flow input =
          inputs.open(
              node.input(),
              new OutputDemand(isRanked ? candidates.kept() : read, List.of(), !isRanked));
      if (prefilters) {
        RankPrefilter.select(input, candidates, node, sort, context, meter);
      } else {
        sort.addAll(input);
      }
      return new WindowOperator(
          node,
          new WindowRows(node, sort, kept, ignoringNulls, context, meter, memory),
          context,
          memory);
    }
  }

  @Override
  public long unitCount() {
    return rows.layout.pageCount();
  }

  @Override
  public long rowCount() {
    return rows.layout.rowCount();
  }

  @Override
  public Reader newReader() {
    return new PageReader();
  }

  private Shared share(int index) {
    WindowCall window = node.calls().get(index);
    AggregateCall call =
        new AggregateCall(
            window.function(), window.arguments(), window.distinct(), null, window.type());
    return new Shared(call, new PageTotals(call, memory), new WholeFrames(call, memory));
  }

  private final class PageReader implements Reader {
    private final Batch batch = new Batch();
    private final PageCursor cursor = new PageCursor(rows, context.cancellation());
    private final MemoryReservation slots = context.newReservation();
    private final Map<Integer, Function<List<FrameSpans>, Vector>> aggregators = new HashMap<>();

    @Override
    public Batch read(long unit) {
      cursor.moveTo((int) unit);
      int width = node.input().fields().size();
      return batch.reset(
          new LazyBlock(
              cursor.size,
              node.fields().size(),
              column ->
                  column < width
                      ? cursor.block(cursor.page).column(column)
                      : compute(column - width)));
    }

    private Vector compute(int index) {
      WindowCall call = node.calls().get(index);
      WindowFunction function = WindowFunction.find(call.function());
      return function != null
          ? new WindowFunctions(call, order, cursor).compute(function)
          : aggregators
              .computeIfAbsent(index, this::newAggregator)
              .apply(FrameSpans.of(call.frame(), order, cursor));
    }

    private Function<List<FrameSpans>, Vector> newAggregator(int index) {
      Shared shared = aggregates.computeIfAbsent(index, WindowOperator.this::share);
      WindowCall.Frame frame = node.calls().get(index).frame();
      boolean startsAtPartition =
          frame.lower() instanceof WindowCall.Bound.Unbounded
              && frame.exclusion() == WindowCall.Exclusion.NO_OTHER;
      boolean hasNoOrder = node.keys().size() == node.partitionKeyCount();
      boolean isPartition =
          startsAtPartition
              && (frame.upper() instanceof WindowCall.Bound.Unbounded
                  || (hasNoOrder && frame.upper() instanceof WindowCall.Bound.Peers));
      boolean slides =
          !AggregateRegistry.of(shared.call()).needsDistinctRows(shared.call())
              || (startsAtPartition && !isPartition);
      if (slides
          && AggregateRegistry.newAccumulator(shared.call(), slots)
              instanceof SummaryAccumulator summary) {
        return new SlidingFrames(shared.call(), summary, shared.totals(), cursor, slots)::compute;
      }
      return spans -> shared.wholeFrames().compute(spans, isPartition, cursor);
    }

    @Override
    public void close() {
      slots.close();
    }
  }
}
