package io.winnow.engine.internal.filter;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.kernel.CompiledLeaf;
import io.winnow.engine.internal.kernel.Kernel;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct leaves of a filter and its marks, compiled. The filter's own come first. */
final class CompiledLeaves {
  /** Each takes two bitmaps in every thread, so at most 16 MB a thread. */
  static final int MAX_REMEMBERED = 8_192;

  private final BoundTree filter;
  private final List<BoundTree> marks = new ArrayList<>();
  private final int filterTestCount;
  private final List<Expr> exprs;
  private final CompiledLeaf[] compiled;
  private final double[] guessedNanosPerRow;
  private final boolean[] callsHost;
  private final int[] uses;
  private final boolean[] remembered;
  private final boolean meetsOnlyCachedColumns;

  CompiledLeaves(
      PredicateTree<Expr> tree,
      List<PredicateTree<Expr>> markTrees,
      @Nullable Table table,
      Cancellation cancellation) {
    Map<Expr, Integer> numbers = new LinkedHashMap<>();
    filter = BoundTree.of(tree, numbers);
    filterTestCount = numbers.size();
    for (PredicateTree<Expr> mark : markTrees) {
      marks.add(BoundTree.of(mark, numbers));
    }
    exprs = new ArrayList<>(numbers.keySet());
    compiled = new CompiledLeaf[exprs.size()];
    guessedNanosPerRow = new double[exprs.size()];
    callsHost = new boolean[exprs.size()];
    boolean canFail = false;
    LeafCosts costs = new LeafCosts(table);
    for (int test = 0; test < compiled.length; test++) {
      cancellation.check();
      Expr expr = exprs.get(test);
      compiled[test] = StoredTypeLeaf.compile(expr, table);
      guessedNanosPerRow[test] = costs.nanosPerRow(expr, compiled[test]);
      callsHost[test] = Exprs.callsHost(expr);
      canFail = canFail || Evaluators.canFail(expr);
    }
    meetsOnlyCachedColumns = costs.meetsOnlyCachedColumns();
    uses = new int[exprs.size()];
    for (int test : filter.testOfLeaf()) {
      uses[test]++;
    }
    remembered = chooseRemembered(canFail);
  }

  BoundTree filter() {
    return filter;
  }

  List<BoundTree> marks() {
    return marks;
  }

  int count() {
    return compiled.length;
  }

  /** How many of the tests are in the filter. */
  int filterTestCount() {
    return filterTestCount;
  }

  Expr expr(int test) {
    return exprs.get(test);
  }

  Kernel newKernel(int test, KernelScratch scratch) {
    return compiled[test].newKernel(scratch);
  }

  /** For each test, before anything is measured. Do not change the array. */
  double[] guessedNanosPerRow() {
    return guessedNanosPerRow;
  }

  /** Whether it calls a function of the host, which may take any time and notices every call. */
  boolean callsHost(int test) {
    return callsHost[test];
  }

  /** Whether the cache holds most of each column that they read. */
  boolean meetsOnlyCachedColumns() {
    return meetsOnlyCachedColumns;
  }

  boolean isRepeated(int test) {
    return uses[test] > 1;
  }

  /** For each test, whether its results are kept through a block. Do not change the array. */
  boolean[] remembered() {
    return remembered;
  }

  /** A failure makes the tree run again, which would show every test its rows again. */
  private boolean[] chooseRemembered(boolean canFail) {
    int[] askers = uses.clone();
    for (BoundTree mark : marks) {
      for (int test : mark.testOfLeaf()) {
        askers[test] += 2;
      }
    }
    List<Integer> wanted = new ArrayList<>();
    for (int test = 0; test < askers.length; test++) {
      if (canFail || askers[test] > 1) {
        wanted.add(test);
      }
    }
    if (wanted.size() > MAX_REMEMBERED) {
      wanted.sort(Comparator.comparingDouble(test -> -askers[test] * guessedNanosPerRow[test]));
    }
    boolean[] chosen = new boolean[askers.length];
    for (int test : wanted.subList(0, Math.min(wanted.size(), MAX_REMEMBERED))) {
      chosen[test] = true;
    }
    return chosen;
  }
}
