package io.winnow.engine.internal.filter;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.predicates.NormalForm;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides leaves from what the levels above them say of the same column. Inside an AND its other
 * children may be taken as TRUE, and inside an OR as not TRUE.
 */
final class Implications {
  /** Larger sets are left alone, so that the work stays in step with the tree's size. */
  private static final int MAX_RANGES = 64;

  /** What a column can hold in the rows that matter to a node. */
  private record Possible(ValueSet values, boolean orNull) {}

  private final Map<Expr, Possible> known = new HashMap<>();
  private boolean decidedAny;

  private Implications() {}

  /** Takes and gives a tree in normal form. */
  static PredicateTree<Expr> apply(PredicateTree<Expr> tree) {
    Implications implications = new Implications();
    PredicateTree<Expr> decided = implications.visit(tree);
    return implications.decidedAny ? apply(NormalForm.of(decided, ExprAlgebra.INSTANCE)) : tree;
  }

  private PredicateTree<Expr> visit(PredicateTree<Expr> node) {
    if (node instanceof PredicateTree.Leaf<Expr> leaf) {
      return known.isEmpty() ? node : decide(leaf);
    }
    boolean isAnd = node instanceof PredicateTree.And<Expr>;
    List<PredicateTree<Expr>> children = new ArrayList<>(node.children());
    children.replaceAll(child -> child instanceof PredicateTree.Leaf<Expr> ? visit(child) : child);
    if (children.stream().anyMatch(child -> !child.children().isEmpty())) {
      Map<Expr, @Nullable Possible> outer = new HashMap<>();
      for (PredicateTree<Expr> child : children) {
        Expr.InSet set =
            child instanceof PredicateTree.Leaf<Expr> leaf ? onColumn(leaf.test()) : null;
        if (set != null && !outer.containsKey(set.operand())) {
          outer.put(set.operand(), known.get(set.operand()));
          assume(set, isAnd);
        }
      }
      children.replaceAll(child -> child.children().isEmpty() ? child : visit(child));
      outer.forEach((column, before) -> known.compute(column, (same, now) -> before));
    }
    return isAnd ? new PredicateTree.And<>(children) : new PredicateTree.Or<>(children);
  }

  private static Expr.@Nullable InSet onColumn(Expr test) {
    return test instanceof Expr.InSet set
            && set.operand() instanceof Expr.ColumnRef
            && set.values().ranges().size() <= MAX_RANGES
        ? set
        : null;
  }

  private void assume(Expr.InSet set, boolean passes) {
    ValueSet values = passes ? set.values() : set.values().complement();
    Possible before = known.get(set.operand());
    known.put(
        set.operand(),
        before == null
            ? new Possible(values, !passes)
            : new Possible(
                ValueSet.intersection(List.of(before.values(), values)),
                before.orNull() && !passes));
  }

  private PredicateTree<Expr> decide(PredicateTree.Leaf<Expr> leaf) {
    boolean isNegated = Exprs.isCall(leaf.test(), Op.NOT);
    Expr test = isNegated ? leaf.test().operands().get(0) : leaf.test();
    Expr.InSet set = onColumn(leaf.test());
    boolean isNullTest =
        Exprs.isCall(test, Op.IS_NULL) && test.operands().get(0) instanceof Expr.ColumnRef;
    Possible possible = set != null || isNullTest ? known.get(test.operands().get(0)) : null;
    if (possible == null) {
      return leaf;
    }
    if (set != null && isEmpty(possible.values(), set.values())) {
      return constant(false);
    }
    if (possible.orNull()) {
      return leaf;
    }
    return set == null
        ? constant(isNegated)
        : isEmpty(possible.values(), set.values().complement()) ? constant(true) : leaf;
  }

  private static boolean isEmpty(ValueSet some, ValueSet others) {
    return ValueSet.intersection(List.of(some, others)).ranges().isEmpty();
  }

  private PredicateTree<Expr> constant(boolean passes) {
    decidedAny = true;
    return PredicateTree.constant(passes);
  }
}
