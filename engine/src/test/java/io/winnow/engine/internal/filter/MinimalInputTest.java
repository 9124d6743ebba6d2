package io.winnow.engine.internal.filter;

import static io.winnow.engine.internal.filter.Fixtures.and;
import static io.winnow.engine.internal.filter.Fixtures.apply;
import static io.winnow.engine.internal.filter.Fixtures.below;
import static io.winnow.engine.internal.filter.Fixtures.bind;
import static io.winnow.engine.internal.filter.Fixtures.block;
import static io.winnow.engine.internal.filter.Fixtures.equal;
import static io.winnow.engine.internal.filter.Fixtures.evaluate;
import static io.winnow.engine.internal.filter.Fixtures.or;
import static io.winnow.engine.internal.filter.Fixtures.randomTree;
import static io.winnow.engine.internal.filter.Fixtures.scan;
import static io.winnow.engine.internal.filter.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.Catalog;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.predicates.internal.DepthFirst;
import io.winnow.predicates.internal.LeafByLeaf;
import io.winnow.predicates.internal.Leaves;
import io.winnow.predicates.internal.Schedule;
import io.winnow.predicates.internal.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A leaf's input is exactly the rows on which no ancestor is decided by the leaves before it. */
class MinimalInputTest {
  private static final int MAX_LEAVES = 9;
  private static final int ROWS = 1 << MAX_LEAVES;

  /** Leaf n tests column n, which is bit n of the row, so the rows are every valuation. */
  private static final Block VALUATIONS = block(MAX_LEAVES, ROWS, (c, row) -> row >>> c & 1);

  private final Random random = new Random(4);

  private Expr randomCondition() {
    AtomicInteger next = new AtomicInteger();
    return randomTree(
        random, random.nextInt(1, MAX_LEAVES + 1), () -> equal(next.getAndIncrement(), 1));
  }

  @Test
  void inAnyOrderAndInAnyDepthFirstOrder() {
    for (int trial = 0; trial < 300; trial++) {
      Expr condition = randomCondition();
      Shape shape = new Shape(Conditions.toTree(condition), leaf -> {});
      int[][] childOrders = new int[shape.nodeCount()][];
      Arrays.setAll(childOrders, node -> shuffled(shape.children(node)));
      int[] order = shuffled(IntStream.range(0, shape.leafCount()).toArray());
      for (Schedule schedule :
          List.of(new LeafByLeaf(shape, order), new DepthFirst(shape, childOrders, true))) {
        Map<Integer, BitSet> inputs = new HashMap<>();
        Leaves<long[]> recorder =
            (leaf, input, count, passed) -> {
              assertThat(inputs.put(leaf, BitSet.valueOf(input))).isNull();
              assertThat(count).isEqualTo(Bits.count(input));
              BitmapRowSets.load(evaluate(equal(leaf, 1), VALUATIONS).toLongArray(), passed);
              BitmapRowSets.INSTANCE.and(input, passed, passed);
              return Bits.count(passed);
            };
        long[] all = Arrays.copyOf(Bits.allSet(ROWS), BitmapRowSets.WORDS);
        long[] passed = BitmapRowSets.INSTANCE.create();
        schedule.newSelection(BitmapRowSets.INSTANCE, recorder).select(all, ROWS, passed);
        assertThat(BitSet.valueOf(passed)).isEqualTo(evaluate(condition, VALUATIONS));
        assertThat(inputs).isEqualTo(minimalInputs(shape, schedule.order()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EVALPRED", "GREEDY", "BDC", "OPTIMAL"})
  void inTheScanAsItsProfileShows(FilterStrategy strategy) {
    for (int trial = 0; trial < 60; trial++) {
      Expr condition = randomCondition();
      BlockFilter filter = bind(condition, strategy, null);
      assertThat(apply(filter.newWorker(), VALUATIONS)).isEqualTo(evaluate(condition, VALUATIONS));
      List<FilterProfile.LeafProfile> leaves = List.copyOf(filter.profile().leaves().values());
      int[] order = new int[leaves.size()];
      IntStream.range(0, order.length).forEach(leaf -> order[leaves.get(leaf).order() - 1] = leaf);
      minimalInputs(new Shape(filter.profile().tree(), leaf -> {}), order)
          .forEach(
              (leaf, rows) -> assertThat(leaves.get(leaf).rowsIn()).isEqualTo(rows.cardinality()));
    }
  }

  @Test
  void theWorkedExampleCountsThePapersEvaluations(@TempDir Path folder) {
    Expr condition = and(or(and(below(0, 469), below(1, 984)), below(2, 313)), below(3, 820));
    try (Catalog catalog =
        write(folder, 32, index -> block(4, Block.MAX_ROWS, (c, row) -> random.nextInt(1000)))) {
      Map.of(
              FilterStrategy.EVALPRED, 2.638,
              FilterStrategy.OPTIMAL, 2.586,
              FilterStrategy.TDACB, 2.557,
              FilterStrategy.NO_OR_OPT, 3.099)
          .forEach(
              (strategy, expected) -> {
                FilterProfile profile = scan(condition, strategy, catalog.table("t"));
                assertThat((double) profile.evaluations() / profile.rowsIn())
                    .as("%s", strategy)
                    .isCloseTo(expected, within(0.005));
              });
    }
  }

  private int[] shuffled(int[] values) {
    List<Integer> list = new ArrayList<>(IntStream.of(values).boxed().toList());
    Collections.shuffle(list, random);
    return list.stream().mapToInt(value -> value).toArray();
  }

  private static Map<Integer, BitSet> minimalInputs(Shape shape, int[] order) {
    Map<Integer, BitSet> inputs = new HashMap<>();
    for (int row = 0; row < ROWS; row++) {
      int ran = 0;
      for (int leaf : order) {
        boolean open = true;
        for (int node = shape.node(leaf); node != Shape.ROOT; ) {
          node = shape.parent(node);
          // It is undecided if the leaves yet to run can still make it false, or true.
          open &= passes(shape, node, row & ran) != passes(shape, node, row | ~ran);
        }
        inputs.computeIfAbsent(leaf, unused -> new BitSet()).set(row, open);
        ran |= 1 << leaf;
      }
    }
    return inputs;
  }

  private static boolean passes(Shape shape, int node, int values) {
    if (shape.isLeaf(node)) {
      return (values >>> shape.leaf(node) & 1) != 0;
    }
    for (int child : shape.children(node)) {
      if (passes(shape, child, values) != shape.isAnd(node)) {
        return !shape.isAnd(node);
      }
    }
    return shape.isAnd(node);
  }
}
