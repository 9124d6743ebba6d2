package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.predicates.Strategy;
import io.winnow.predicates.internal.DepthFirst;
import io.winnow.predicates.internal.Estimates;
import io.winnow.predicates.internal.HananiOrder;
import io.winnow.predicates.internal.Schedule;
import io.winnow.predicates.internal.Schedules;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the schedule that a filter's threads share. Every strategy plans from a sample. {@code
 * auto} also uses measured times and joint selectivities, and plans again when the scan shows that
 * its figures are wrong.
 */
final class FilterPlanner {

  private static final int MAX_FIXED_PLANS = 3;
  private static final double SEARCH_NANOS_PER_LEAF = 2_000;

  /** Of the time that running every test on every row would take, what a first search may use. */
  private static final double SEARCH_SHARE = 0.1;

  /** Of the filter's time so far, what planning again may use. */
  private static final double REPLANNING_SHARE = 0.02;

  /** Of the time by which the filter has run over its plan, what planning again may use too. */
  private static final double OVERRUN_SHARE = 0.5;

  /** Compared as square roots, which makes the noise the same for small shares as for large. */
  private static final double ROOT_SHARE_TOLERANCE = 0.1;

  /** Past this, the old half of the sample is not worth keeping. */
  private static final double ROOT_SHARE_UPHEAVAL = 0.3;

  private static final double TIME_TOLERANCE = 1.5;

  private final CompiledLeaves tests;
  private final @Nullable Strategy fixed;
  private final @Nullable Table table;
  private final LongSupplier clock;
  private final LeafMeasurements measurements;
  private final FilterSample sample;
  private final double nanosPerRowOfAllTests;
  private boolean probes;
  private double creditNanos;
  private int plans;
  private long planningNanos;
  private volatile @Nullable Choice choice;

  /**
   * A schedule, and the figures for each test that it rests on.
   *
   * @param estimatedSelectivity NaN where nothing was known
   * @param passedShares the share of all rows that each should be given and pass
   */
  record Choice(
      int number,
      Schedule schedule,
      double[] estimatedSelectivity,
      double[] nanosPerRow,
      double[] passedShares,
      double expectedNanosPerRow) {}

  /** With no fixed strategy, it is {@code auto}. */
  FilterPlanner(
      CompiledLeaves tests, @Nullable Strategy fixed, @Nullable Table table, LongSupplier clock) {
    this.tests = tests;
    this.fixed = fixed;
    this.table = table;
    this.clock = clock;
    this.measurements = new LeafMeasurements(tests);
    this.sample = FilterSampler.newSample(tests, fixed != null, expectedRows());
    double nanos = 0;
    for (int test = 0; test < tests.filterTestCount(); test++) {
      nanos += tests.guessedNanosPerRow()[test];
    }
    this.nanosPerRowOfAllTests = nanos;
  }

  /** Null until a block has needed one. */
  @Nullable Choice choice() {
    return choice;
  }

  synchronized int plans() {
    return plans;
  }

  synchronized long planningNanos() {
    return planningNanos;
  }

  /** Makes the first choice, unless another thread has. */
  synchronized Choice start(
      Block block, long[] rows, Predicate<TableBlock> isWorthSampling, KernelInvoker kernels) {
    Choice made = choice;
    if (made != null) {
      return made;
    }
    long start = clock.getAsLong();
    probes =
        tests.filterTestCount() > 0
            && (tests.meetsOnlyCachedColumns() || FilterSampler.canProbe(table));
    if (probes && table != null && FilterSampler.canSpread(table, tests)) {
      sample.probeTable(table, FilterSampler.MAX_BLOCKS, isWorthSampling, kernels);
    }
    if (probes && sample.isEmpty()) {
      sample.probe(block, rows, sample.probeCount(), kernels);
    }
    double allowance = SEARCH_SHARE * expectedRows() * nanosPerRowOfAllTests;
    creditNanos = Math.min(allowance, 2 * replanningNanos());
    return choose(searchNanos() <= allowance, start);
  }

  /** Whether some test's figures are only a guess, so that the first rows should come in slices. */
  synchronized boolean isGuessing() {
    for (int test = 0; test < tests.filterTestCount(); test++) {
      if (!isSampled(test) && !measurements.wasSeen(test)) {
        return tests.filterTestCount() > 1;
      }
    }
    return false;
  }

  /** Takes in a slice of a thread's first block, and plans again. */
  synchronized void learn(LeafCounters tally, int rowCount) {
    long start = clock.getAsLong();
    measurements.add(tally, rowCount);
    if (fixed == null || plans < MAX_FIXED_PLANS) {
      choose(true, start);
    }
  }

  /** Takes in a timed block that stands for {@code blocks}, and plans again if that should pay. */
  synchronized void review(Block block, long[] rows, int blocks, KernelInvoker kernels) {
    Choice current = choice;
    if (fixed != null || current == null || tests.filterTestCount() < 2) {
      return;
    }
    LeafCounters tally = kernels.timed();
    int rowCount = Bits.count(rows);
    double nanos = measurements.add(tally, rowCount);
    double overrun = Math.max(0, nanos - current.expectedNanosPerRow() * rowCount);
    creditNanos += blocks * (REPLANNING_SHARE * nanos + OVERRUN_SHARE * overrun);
    if (creditNanos < replanningNanos()) {
      return;
    }
    double drift = 0;
    boolean timesChanged = false;

    for (int test = 0; test < tests.filterTestCount(); test++) {
      if (tally.calls()[test] > 0) {
        double share = (double) tally.rowsOut()[test] / rowCount;
        double difference = Math.abs(Math.sqrt(share) - Math.sqrt(current.passedShares()[test]));
        drift =
            tests.isRepeated(test) ? drift : Math.max(drift, difference - 1 / Math.sqrt(rowCount));
        double ratio = measurements.denseNanosPerRow(test) / current.nanosPerRow()[test];
        timesChanged |= ratio > TIME_TOLERANCE || ratio < 1 / TIME_TOLERANCE;
      }
    }
    boolean dataChanged = drift > ROOT_SHARE_TOLERANCE;
    if (dataChanged || timesChanged) {
      long start = clock.getAsLong();
      creditNanos -= dataChanged ? replanningNanos() : searchNanos();
      if (dataChanged && probes) {
        int kept = drift > ROOT_SHARE_UPHEAVAL ? 0 : sample.probeCount() / 2;
        sample.probe(block, rows, sample.probeCount() - kept, kernels);
      }
      choose(true, start);
    }
  }

  private Choice choose(boolean searches, long start) {
    int testCount = tests.filterTestCount();
    double[] selectivity = new double[testCount];
    double[] estimated = new double[testCount];
    double[] nanosPerRow = new double[testCount];
    int sampleRows = Bits.count(sample.present());
    for (int test = 0; test < testCount; test++) {
      long[] passing = sample.isEmpty() ? null : sample.passing(test);
      // Half a row on either side keeps costs in play where the sample passes all or nothing.
      selectivity[test] =
          passing == null
              ? measurements.selectivity(test)
              : (Bits.count(passing) + 0.5) / (sampleRows + 1);
      double observed = measurements.wasSeen(test) ? selectivity[test] : Double.NaN;
      estimated[test] = passing == null ? observed : (double) Bits.count(passing) / sampleRows;
      nanosPerRow[test] =
          fixed == null ? measurements.denseNanosPerRow(test) : tests.guessedNanosPerRow()[test];
    }
    BoundTree tree = tests.filter();
    Estimates estimates = tree.estimates(selectivity, nanosPerRow);
    double[] passedShares = new double[testCount];
    double expectedNanosPerRow = Double.NaN;
    Schedule schedule;
    if (fixed == null) {
      SampledTree sampled = new SampledTree(tree, sample, selectivity, nanosPerRow);
      int[][] hanani = HananiOrder.of(tree.shape(), estimates);
      int[][] orders = searches ? sampled.improve(hanani) : hanani;
      expectedNanosPerRow = sampled.nanosPerRow(orders, passedShares);
      schedule = new DepthFirst(tree.shape(), orders, true);
    } else {
      schedule = Schedules.plan(fixed, tree.shape(), estimates);
    }
    Choice made =
        new Choice(++plans, schedule, estimated, nanosPerRow, passedShares, expectedNanosPerRow);
    choice = made;
    planningNanos += clock.getAsLong() - start;
    return made;
  }

  private boolean isSampled(int test) {
    return !sample.isEmpty() && sample.passing(test) != null;
  }

  private long expectedRows() {
    return table == null ? Block.MAX_ROWS : table.rowCount();
  }

  private double searchNanos() {
    return SEARCH_NANOS_PER_LEAF * tests.filter().shape().leafCount();
  }

  private double replanningNanos() {
    double share = sample.probeCount() / 2.0 * FilterSample.ROWS_PER_PROBE / Block.MAX_ROWS;
    double nanos = searchNanos();
    for (int test = 0; test < tests.filterTestCount(); test++) {
      if (isSampled(test)) {
        nanos +=
            Block.MAX_ROWS * LeafMeasurements.nanosPerRow(tests.guessedNanosPerRow()[test], share);
      }
    }
    return nanos;
  }
}
