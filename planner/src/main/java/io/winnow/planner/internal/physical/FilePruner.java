package io.winnow.planner.internal.physical;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.table.FileValues;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the files whose paths alone, by a key or by their name, fail a filter. */
final class FilePruner {
  private final PredicateTree<Expr> filter;

  /** For each set of columns that a path gives, what the filter implies of them. */
  private final Map<BitSet, Optional<BlockFilter.Worker>> implied = new HashMap<>();

  private FilePruner(PredicateTree<Expr> filter) {
    this.filter = filter;
  }

  /** The filter is in normal form, over the table's columns. */
  static Table prune(Table table, PredicateTree<Expr> filter) {
    return weaken(filter, table.pathColumns()) == null
        ? table
        : table.prune(new FilePruner(filter)::mayMatch);
  }

  private boolean mayMatch(FileValues file) {
    Optional<BlockFilter.Worker> test = implied.computeIfAbsent(file.known(), this::bind);
    try {
      return test.isEmpty() || test.get().apply(file, Bits.allSet(1)) > 0;
    } catch (ValueException undecided) {
      // The rest of the filter may yet decide each row without it.
      return true;
    }
  }

  private Optional<BlockFilter.Worker> bind(BitSet known) {
    return Optional.ofNullable(weaken(filter, known))
        .map(
            tree ->
                Filters.bind(
                        Conditions.toTree(Conditions.toExpr(tree)),
                        List.of(),
                        null,
                        Settings.defaults(),
                        Cancellation.withoutTimeout())
                    .newWorker());
  }

  /** The tree without the leaves that read other columns; null if every row then passes. */
  private static @Nullable PredicateTree<Expr> weaken(PredicateTree<Expr> tree, BitSet known) {
    if (tree instanceof PredicateTree.Leaf<Expr> leaf) {
      BitSet read = Conjuncts.columns(leaf.test());
      boolean isKnown = read.intersects(known) && Conjuncts.readsOnly(leaf.test(), known);
      return isKnown && Exprs.isDeterministic(leaf.test()) ? tree : null;
    }
    boolean isAnd = tree instanceof PredicateTree.And;
    List<PredicateTree<Expr>> kept = new ArrayList<>();
    for (PredicateTree<Expr> child : tree.children()) {
      PredicateTree<Expr> weaker = weaken(child, known);
      if (weaker != null) {
        kept.add(weaker);
      } else if (!isAnd) {
        return null;
      }
    }
    return !isAnd
        ? new PredicateTree.Or<>(kept)
        : kept.isEmpty() ? null : new PredicateTree.And<>(kept);
  }
}
