package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Bits;
import io.winnow.predicates.internal.Shape;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A tree run on a sample, which shows what an order costs when leaves are correlated and time is
 * not linear in rows.
 */
final class SampledTree {
  /** Choosing each child of a node takes time in the square of their number. */
  private static final int MAX_CHILDREN_SEARCHED = 32;

  /** Fewer rows than this say too little to overrule the order that they were given in. */
  private static final int LEAST_TELLING_ROWS = 16;

  private static final int MAX_LEAVES_SEARCHED = 256;

  /** A smaller gain on a sample is likely to be chance. */
  private static final double LEAST_GAIN = 0.02;

  private final BoundTree tree;
  private final Shape shape;
  private final double[] denseNanosPerRow;
  private final long[] present;
  private final double rowCount;
  private final long[][] passing;

  /** A test that is not sampled is given random rows, at its selectivity. */
  SampledTree(
      BoundTree tree, FilterSample sample, double[] selectivity, double[] denseNanosPerRow) {
    this.tree = tree;
    this.shape = tree.shape();
    this.denseNanosPerRow = denseNanosPerRow;
    this.present =
        sample.isEmpty() ? Bits.allSet(sample.present().length * Long.SIZE) : sample.present();
    this.rowCount = Bits.count(present);
    this.passing = new long[shape.nodeCount()][];
    for (int node = passing.length - 1; node >= 0; node--) {
      if (shape.isLeaf(node)) {
        int test = test(node);
        long[] sampled = sample.isEmpty() ? null : sample.passing(test);
        passing[node] = sampled == null ? randomRows(test, selectivity[test]) : sampled;
      } else {
        long[] undecided = present.clone();
        for (int child : shape.children(node)) {
          narrow(undecided, node, child);
        }
        for (int w = 0; w < undecided.length && !shape.isAnd(node); w++) {
          undecided[w] ^= present[w];
        }
        passing[node] = undecided;
      }
    }
  }

  /** Never quite 0 or 1, which a sample cannot prove. */
  double selectivity() {
    return (countShared(present, Shape.ROOT) + 0.5) / (rowCount + 1);
  }

  /**
   * The time per row when each node's children run in the given order.
   *
   * @param passedShares receives, for each test, the share of all rows that it is given and passes
   */
  double nanosPerRow(int[][] orders, double[] passedShares) {
    return cost(Shape.ROOT, present, orders, passedShares);
  }

  /**
   * Orders children by their time per row decided, among the rows that earlier ones leave. Returns
   * the given orders unless that is clearly faster.
   */
  int[][] improve(int[][] orders) {
    if (shape.leafCount() > MAX_LEAVES_SEARCHED) {
      return orders;
    }
    int[][] improved = orders.clone();
    improve(Shape.ROOT, present, improved);
    double toBeat = (1 - LEAST_GAIN) * cost(Shape.ROOT, present, orders, null);
    return cost(Shape.ROOT, present, improved, null) < toBeat ? improved : orders;
  }

  private void improve(int node, long[] input, int[][] orders) {
    int[] order = orders[node].clone();
    orders[node] = order;
    long[] undecided = input.clone();
    for (int i = 0; i < order.length && Bits.count(undecided) >= LEAST_TELLING_ROWS; i++) {
      int best = i == order.length - 1 ? i : choose(node, i, undecided, orders);
      int child = order[best];
      System.arraycopy(order, i, order, i + 1, best - i);
      order[i] = child;
      if (!shape.isLeaf(child)) {
        improve(child, undecided, orders);
      }
      narrow(undecided, node, child);
    }
  }

  /** The place, from {@code first} on, of the child to run next. */
  private int choose(int node, int first, long[] undecided, int[][] orders) {
    int[] order = orders[node];
    int inputCount = Bits.count(undecided);
    int best = first;
    double least = Double.POSITIVE_INFINITY;
    for (int i = first; i < Math.min(order.length, MAX_CHILDREN_SEARCHED); i++) {
      int passed = countShared(undecided, order[i]);
      double decided = (shape.isAnd(node) ? inputCount - passed : passed) + 0.5;
      double rank = cost(order[i], undecided, orders, null) / decided;
      if (rank < least) {
        least = rank;
        best = i;
      }
    }
    return best;
  }

  private double cost(int node, long[] input, int[][] orders, double @Nullable [] passedShares) {
    if (shape.isLeaf(node)) {
      if (passedShares != null) {
        passedShares[test(node)] = countShared(input, node) / rowCount;
      }
      return LeafMeasurements.nanosPerRow(
          denseNanosPerRow[test(node)], Bits.count(input) / rowCount);
    }
    long[] undecided = input.clone();
    double cost = 0;
    for (int child : orders[node]) {
      cost += cost(child, undecided, orders, passedShares);
      narrow(undecided, node, child);
    }
    return cost;
  }

  /** Removes the rows for which the child decides the node. */
  private void narrow(long[] rows, int node, int child) {
    long flip = shape.isAnd(node) ? 0 : -1L;
    long[] passed = passing[child];
    for (int w = 0; w < rows.length; w++) {
      rows[w] &= passed[w] ^ flip;
    }
  }

  private int countShared(long[] rows, int node) {
    long[] passed = passing[node];
    int count = 0;
    for (int w = 0; w < rows.length; w++) {
      count += Long.bitCount(rows[w] & passed[w]);
    }
    return count;
  }

  private int test(int leafNode) {
    return tree.testOfLeaf()[shape.leaf(leafNode)];
  }

  /** Each binary digit of the selectivity, from the last, halves the set rows or the others. */
  private long[] randomRows(int seed, double selectivity) {
    SplittableRandom random = new SplittableRandom(seed);
    int digits = (int) Math.min(selectivity * 4096, 4095);
    long[] rows = new long[present.length];
    for (int digit = 1; digit < 4096; digit <<= 1) {
      for (int w = 0; w < rows.length; w++) {
        rows[w] = (digits & digit) == 0 ? rows[w] & random.nextLong() : rows[w] | random.nextLong();
      }
    }
    return rows;
  }
}
