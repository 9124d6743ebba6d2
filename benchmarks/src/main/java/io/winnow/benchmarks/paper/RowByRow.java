package io.winnow.benchmarks.paper;

import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.workload.Forest;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.predicates.LeafEstimate;
import io.winnow.predicates.PredicatePlan;
import io.winnow.predicates.PredicateTree;
import io.winnow.predicates.Strategy;
import io.winnow.predicates.internal.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;

/**
 * An engine as the paper models it, on the predicates library: a leaf's time is its cost times its
 * input rows, and the planner is told every selectivity and cost.
 */
final class RowByRow {
  private final int[][] columns;
  private final RoaringBitmap allRows;
  private long evaluations;

  /** Passes values from {@code low} to just below {@code high}, after {@code cost} rounds. */
  record RangeLeaf(int column, int low, int high, int cost) {
    /** From the forest's {@code c1 < 5} or {@code c1 = 5}. */
    static RangeLeaf of(Forest.Leaf leaf, int cost) {
      int constant = Integer.parseInt(leaf.sql().substring(leaf.sql().lastIndexOf(' ') + 1));
      return leaf.sql().contains("<")
          ? new RangeLeaf(leaf.column(), Integer.MIN_VALUE, constant, cost)
          : new RangeLeaf(leaf.column(), constant, constant + 1, cost);
    }
  }

  /** Takes every {@code stride}-th row of the table. */
  RowByRow(TableData table, int stride) {
    List<VectorBlock> batches = new ArrayList<>();
    table.batches().get().forEachRemaining(batches::add);
    columns = new int[table.fields().size()][];
    Arrays.setAll(
        columns,
        c ->
            batches.stream()
                .flatMapToInt(
                    batch -> {
                      long[] values = ((LongVector) batch.column(c)).values();
                      return IntStream.range(0, batch.rowCount() / stride)
                          .map(i -> (int) values[i * stride]);
                    })
                .toArray());
    allRows = RoaringBitmap.bitmapOfRange(0, columns[0].length);
  }

  int rowCount() {
    return columns[0].length;
  }

  /** Runs the tree under every strategy. Throws if their answers differ. */
  Map<FilterStrategy, Trial> run(PredicateTree<Integer> tree, List<RangeLeaf> leaves) {
    LeafEstimate[] estimates = new LeafEstimate[new Shape(tree, leaf -> {}).leafCount()];
    Arrays.setAll(estimates, leaf -> estimate(leaves.get(leaf)));
    Map<FilterStrategy, Trial> trials = new EnumMap<>(FilterStrategy.class);
    RoaringBitmap first = null;
    for (Strategy strategy : Strategy.values()) {
      evaluations = 0;
      long start = System.nanoTime();
      PredicatePlan<Integer> plan = PredicatePlan.of(tree, strategy, leaf -> estimates[leaf]);
      long planned = System.nanoTime();
      RoaringBitmap passed = plan.run(allRows, (leaf, input) -> select(leaves.get(leaf), input));
      long end = System.nanoTime();
      first = first == null ? passed : first;
      if (RoaringBitmap.xorCardinality(first, passed) > 0) {
        throw new IllegalStateException(strategy + " has another answer for " + tree);
      }
      trials.put(
          FilterStrategy.valueOf(strategy.name()),
          new Trial(
              (double) evaluations / rowCount(), (planned - start) / 1e6, (end - planned) / 1e6));
    }
    return trials;
  }

  private LeafEstimate estimate(RangeLeaf leaf) {
    double passing = evaluate(leaf, allRows).getCardinality();
    return new LeafEstimate(passing / rowCount(), leaf.cost());
  }

  /** A leaf of cost n is evaluated n times, each time on its whole input. */
  private RoaringBitmap select(RangeLeaf leaf, RoaringBitmap input) {
    RoaringBitmap passed = evaluate(leaf, input);
    for (int round = 1; round < leaf.cost(); round++) {
      passed.and(evaluate(leaf, input));
    }
    evaluations += leaf.cost() * input.getLongCardinality();
    return passed;
  }

  private RoaringBitmap evaluate(RangeLeaf leaf, RoaringBitmap input) {
    int[] values = columns[leaf.column()];
    int[] rows = input.toArray();
    int count = 0;
    for (int row : rows) {
      long value = values[row];
      rows[count] = row;
      // Without a branch, so that the time does not depend on the selectivity.
      count += (int) (((value - leaf.high()) & ~(value - leaf.low())) >>> 63);
    }
    RoaringBitmap passed = new RoaringBitmap();
    passed.addN(rows, 0, count);
    return passed;
  }
}
