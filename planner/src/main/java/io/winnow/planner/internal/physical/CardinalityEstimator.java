package io.winnow.planner.internal.physical;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.plan.Plan;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Guesses sizes for ordering joins, from row counts, samples and block statistics. */
final class CardinalityEstimator {
  private static final double UNKNOWN_ROWS = 10_000;
  static final double UNKNOWN_SELECTIVITY = 0.25;
  private static final int SAMPLE_ROWS = 1024;

  /** A Table is one state of its files, so its figures hold for as long as it lives. */
  private static final Map<Table, Map<Integer, Double>> DISTINCT_VALUES =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * Where a value comes from.
   *
   * @param distinct an upper guess at its distinct values before any filter
   * @param tableRows the rows of its table
   */
  record Domain(double distinct, double tableRows) {}

  private final IdentityHashMap<Plan, Double> rowsByPlan = new IdentityHashMap<>();

  void record(Plan plan, double rows) {
    rowsByPlan.put(plan, Math.max(1, rows));
  }

  double rows(Plan plan) {
    if (!rowsByPlan.containsKey(plan)) {
      record(plan, estimate(plan));
    }
    return requireNonNull(rowsByPlan.get(plan));
  }

  /**
   * About how many rows the plan's operators handle. Filtering a table costs little beside what
   * follows.
   */
  double work(Plan plan) {
    boolean isRead =
        plan instanceof Plan.Shared
            || (plan instanceof Plan.Filter filter && filter.input() instanceof Plan.Scan);
    double inputs = isRead ? 0 : plan.inputs().stream().mapToDouble(this::work).sum();
    return plan instanceof Plan.Project ? inputs : inputs + rows(plan);
  }

  private double estimate(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return (double) scan.table().rowCount();
    }
    if (plan instanceof Plan.Values values) {
      return values.blocks().stream().mapToInt(VectorBlock::rowCount).sum();
    }
    if (plan instanceof Plan.Filter filter) {
      return rows(filter.input())
          * (filter.input() instanceof Plan.Scan scan
              ? Filters.estimateSelectivity(filter.tree(), scan.table())
              : UNKNOWN_SELECTIVITY);
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      double groups = 1;
      for (Expr key : aggregate.keys()) {
        groups *= domain(aggregate.input(), key).distinct();
      }
      return Math.min(groups, rows(aggregate.input())) * Math.max(1, aggregate.sets().size() / 2.0);
    }
    if (plan instanceof Plan.Limit limit) {
      return Math.min((double) limit.count(), rows(limit.input()));
    }
    return plan.inputs().isEmpty()
        ? UNKNOWN_ROWS
        : plan.inputs().stream().mapToDouble(this::rows).sum();
  }

  /** For an expression over the plan's positions. */
  Domain domain(Plan plan, Expr value) {
    BitSet read = Conjuncts.columns(value);
    if (read.cardinality() != 1) {
      return new Domain(read.isEmpty() ? 1 : rows(plan), rows(plan));
    }
    return domain(plan, read.nextSetBit(0));
  }

  private Domain domain(Plan plan, int column) {
    if (plan instanceof Plan.Scan scan) {
      Map<Integer, Double> known =
          DISTINCT_VALUES.computeIfAbsent(scan.table(), table -> new ConcurrentHashMap<>());
      return new Domain(
          known.computeIfAbsent(column, index -> distinct(scan.table(), index)), rows(plan));
    }
    if (plan instanceof Plan.Project project) {
      return domain(project.input(), project.columns().get(column));
    }
    if (plan instanceof Plan.Aggregate aggregate && column < aggregate.keys().size()) {
      return domain(aggregate.input(), aggregate.keys().get(column));
    }
    if (plan instanceof Plan.Join join) {
      boolean buildOnly =
          join.kind() == Plan.JoinKind.BUILD_SEMI || join.kind() == Plan.JoinKind.BUILD_ANTI;
      int probeWidth = buildOnly ? 0 : join.probe().fields().size();
      return column < probeWidth
          ? domain(join.probe(), column)
          : domain(join.build(), column - probeWidth);
    }
    boolean passesColumns =
        plan instanceof Plan.Filter
            || plan instanceof Plan.Sort
            || plan instanceof Plan.Limit
            || plan instanceof Plan.Window
            || plan instanceof Plan.Shared;
    return passesColumns && column < plan.inputs().get(0).fields().size()
        ? domain(plan.inputs().get(0), column)
        : new Domain(rows(plan), rows(plan));
  }

  /** The lesser of the range of whole numbers and, where a sample is mostly repeats, its values. */
  private static double distinct(Table table, int column) {
    if (table.blockCount() == 0) {
      return 1;
    }
    Set<@Nullable Object> seen = new HashSet<>();
    LongSummaryStatistics range = new LongSummaryStatistics();
    int sampled = 0;
    int runs = 0;
    try (BlockReader reader = table.newReader()) {
      long last = table.blockCount() - 1;
      for (long index : LongStream.of(0, last / 2, last).distinct().toArray()) {
        Block block = reader.read(index);
        int count = Math.min(SAMPLE_ROWS, block.rowCount());
        int first = index == 0 ? 0 : block.rowCount() - count;
        int[] rows = IntStream.range(first, first + count).toArray();
        Vector values = block.column(column).gather(rows, count);
        for (int row = 0; row < count; row++) {
          seen.add(values.get(row));
          runs += row > 0 && Objects.equals(values.get(row), values.get(row - 1)) ? 0 : 1;
          if (values.get(row) instanceof Long whole) {
            range.accept(whole);
          }
        }
        sampled += count;
      }
    }
    // Sorted data repeats in runs, however many values it has.
    double guess =
        seen.size() * 2 < runs ? seen.size() : (double) table.rowCount() * runs / sampled;
    return range.getCount() == 0
        ? guess
        : Math.min(guess, (double) range.getMax() - range.getMin() + 1);
  }
}
