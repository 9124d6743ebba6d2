package io.winnow.engine.internal.operator.sort;

import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.BlockSource;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import java.util.BitSet;
import java.util.List;

/** ORDER BY, with or without a limit. */
public final class SortOperator {
  /** Above this a limit rejects too few rows early to pay. */
  private static final long MAX_TOP_ROWS = 1 << 20;

  private static final int LEAST_BYTES_PER_TOP_ROW = 64;

  private SortOperator() {}

  /** Reads the whole input, and gives the rows from the offset on. They stay in {@code memory}. */
  public static Source run(
      Plan.Sort node,
      long offset,
      OutputDemand demand,
      InputOpener inputs,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    if (node.limit() == 0) {
      return BlockSource.ofBlocks(List.of());
    }
    BitSet kept = (BitSet) demand.columns().clone();
    node.keys().forEach(key -> kept.set(key.column()));
    boolean isRanked = hasRank(node.input());
    Candidates candidates = Candidates.of(node.input(), kept, node.keys(), isRanked);
    boolean keepsAll = node.limit() == Long.MAX_VALUE && offset == 0;
    Flow input =
        inputs.open(
            node.input(),
            new OutputDemand(
                isRanked ? candidates.kept() : kept,
                keepsAll ? demand.keyFilters() : List.of(),
                !isRanked && (demand.ordered() || !keepsAll)));
    boolean isTop =
        !node.keys().isEmpty()
            && node.limit()
                <= Math.min(
                    MAX_TOP_ROWS, context.memory().workingBytes() / LEAST_BYTES_PER_TOP_ROW);
    ExternalSort sort =
        memory.own(
            isTop || isRanked
                ? candidates.newSort(context, meter)
                : new ExternalSort(candidates.types(), kept, node.keys(), context, meter));
    sort.limitTo(node.limit());
    if (isTop) {
      new TopNState(node, candidates, context).select(input, sort, meter);
    } else {
      sort.addAll(input);
    }
    return new SortedSource(sort, offset, node.limit(), context);
  }

  /**
   * Whether the rows are a grouping's, and still have its hidden rank. Breaking ties by that spares
   * the grouping from putting them in order first.
   */
  public static boolean hasRank(Plan node) {
    Plan input = node;
    while (input instanceof Plan.Project
        || (input instanceof Plan.Filter filter && filter.marks().isEmpty())) {
      input = input.inputs().get(0);
    }
    return input instanceof Plan.Aggregate;
  }
}
