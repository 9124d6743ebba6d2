package io.winnow.engine.internal.filter;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.predicates.Strategy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What the threads of one filter share. */
final class TreeFilter implements BlockFilter {
  private final CompiledLeaves tests;
  private final List<KnownLeaf> knownLeaves;
  private final FilterPlanner planner;
  private final List<ColumnLeaves> skippingColumns;
  private final boolean worthGathering;
  private final Settings settings;
  private final Cancellation cancellation;
  private final List<FilterWorker> workers = new ArrayList<>();

  TreeFilter(
      CompiledLeaves tests,
      List<KnownLeaf> knownLeaves,
      @Nullable Strategy fixed,
      @Nullable Table table,
      Settings settings,
      Cancellation cancellation) {
    this.tests = tests;
    this.knownLeaves = knownLeaves;
    this.planner = new FilterPlanner(tests, fixed, table, settings.nanoClock());
    this.skippingColumns = settings.skipping() ? ColumnLeaves.of(tests) : List.of();
    this.worthGathering = table == null || table.blockCount() > 1;
    this.settings = settings;
    this.cancellation = cancellation;
  }

  @Override
  public Worker newWorker() {
    return newWorker(new KernelScratch());
  }

  /** Trees that never run inside each other may share the scratch. */
  Worker newWorker(KernelScratch scratch) {
    KernelInvoker kernels = new KernelInvoker(tests, scratch, settings.nanoClock(), cancellation);
    FilterWorker worker = new FilterWorker(this, tests, planner, kernels);
    synchronized (this) {
      workers.add(worker);
    }
    return worker;
  }

  List<KnownLeaf> knownLeaves() {
    return knownLeaves;
  }

  BlockSkipper newSkipper(boolean mayGather) {
    return new BlockSkipper(tests, skippingColumns, mayGather && worthGathering);
  }

  @Override
  public synchronized FilterProfile profile() {
    FilterPlanner.Choice choice = planner.choice();
    int[] places = places(choice);
    Map<Expr, FilterProfile.LeafProfile> leaves = new LinkedHashMap<>();
    for (int i = 0; i < tests.count(); i++) {
      int test = i;
      leaves.put(
          tests.expr(test),
          new FilterProfile.LeafProfile(
              places[test],
              choice == null || test >= tests.filterTestCount()
                  ? Double.NaN
                  : choice.estimatedSelectivity()[test],
              sum(worker -> worker.tally().rowsIn()[test]),
              sum(worker -> worker.tally().rowsOut()[test]),
              sum(worker -> worker.tally().nanos()[test]),
              sum(worker -> worker.blocksSkipped(test))));
    }
    return new FilterProfile(
        tests.filter().tree(),
        leaves,
        sum(worker -> worker.rowsIn),
        sum(worker -> worker.rowsOut),
        sum(worker -> worker.blocks),
        sum(worker -> worker.blocksRead),
        planner.plans(),
        planner.planningNanos());
  }

  /** From 1. Tests that no schedule has placed follow, as written. */
  private int[] places(FilterPlanner.@Nullable Choice choice) {
    int[] places = new int[tests.count()];
    int placed = 0;
    for (int leaf : choice == null ? new int[0] : choice.schedule().order()) {
      int test = tests.filter().testOfLeaf()[leaf];
      places[test] = places[test] == 0 ? ++placed : places[test];
    }
    for (int test = 0; test < places.length; test++) {
      places[test] = places[test] == 0 ? ++placed : places[test];
    }
    return places;
  }

  private long sum(ToLongFunction<FilterWorker> figure) {
    long sum = 0;
    for (FilterWorker worker : workers) {
      sum += figure.applyAsLong(worker);
    }
    return sum;
  }
}
