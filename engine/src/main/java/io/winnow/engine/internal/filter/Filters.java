package io.winnow.engine.internal.filter;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.engine.internal.kernel.simd.LanesProvider;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.predicates.PredicateTree;
import io.winnow.predicates.Strategy;
import io.winnow.predicates.internal.Shape;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prepares predicate trees to run. */
public final class Filters {

  private Filters() {}

  /**
   * @param table what to sample when the blocks will be that table's; otherwise null, and the first
   *     blocks are the sample
   */
  public static BlockFilter bind(
      PredicateTree<Expr> tree,
      List<PredicateTree<Expr>> marks,
      @Nullable Table table,
      Settings settings,
      Cancellation cancellation) {
    return bind(tree, marks, table, new SharedLeaves(), settings, cancellation);
  }

  /** As one of a statement's trees. */
  public static BlockFilter bind(
      PredicateTree<Expr> tree,
      List<PredicateTree<Expr>> marks,
      @Nullable Table table,
      SharedLeaves shared,
      Settings settings,
      Cancellation cancellation) {
    CompiledLeaves tests = new CompiledLeaves(tree, marks, table, cancellation);
    Strategy fixed = settings.strategy().fixedFor(tests.filter().shape().leafCount());
    return new TreeFilter(
        tests, KnownLeaf.of(tests, shared::join, settings), fixed, table, settings, cancellation);
  }

  /**
   * For a program that can add the Vector API's module, which takes longer than a small query does.
   */
  public static void loadVectorApiWhenNeeded(Runnable loader) {
    LanesProvider.loadWhenNeeded(loader);
  }

  /** The share of the table's rows that pass, from a small sample. Costly leaves are not run. */
  public static double estimateSelectivity(PredicateTree<Expr> tree, Table table) {
    Cancellation never = Cancellation.withoutTimeout();
    CompiledLeaves tests = new CompiledLeaves(tree, List.of(), table, never);
    if (tests.count() == 0) {
      return tests.filter().shape().isAnd(Shape.ROOT) ? 1 : 0;
    }
    FilterSample sample =
        FilterSampler.sampleForEstimate(
            tests, table, new KernelInvoker(tests, new KernelScratch(), System::nanoTime, never));
    double[] unknown = new double[tests.count()];
    Arrays.fill(unknown, 0.5);
    return new SampledTree(tests.filter(), sample, unknown, tests.guessedNanosPerRow())
        .selectivity();
  }
}
