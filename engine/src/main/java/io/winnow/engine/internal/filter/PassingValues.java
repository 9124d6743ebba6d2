package io.winnow.engine.internal.filter;

import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a three-valued condition that let a row pass: TRUE or FALSE, and perhaps NULL.
 * Pushing an outcome down to the leaves removes NOT, IS TRUE and IS FALSE from the tree.
 */
record PassingValues(boolean truth, boolean orNull, boolean seeksRanges) {
  /**
   * Finding one function's range takes some hundred calls of it, too many for each leaf of a very
   * long condition.
   */
  private static final int MAX_NODES_FOR_RANGES = 5_000;

  /** The tree that passes the rows for which the condition is TRUE. */
  static PredicateTree<Expr> whereTrue(Expr condition, boolean seeksRanges) {
    return new PassingValues(
            true, false, seeksRanges && !Exprs.isLargerThan(condition, MAX_NODES_FOR_RANGES))
        .of(condition);
  }

  /** Another outcome, for a part of the same condition. */
  PassingValues with(boolean otherTruth, boolean otherOrNull) {
    return new PassingValues(otherTruth, otherOrNull, seeksRanges);
  }

  /** A tree, with no NOT, that passes the rows for which the condition has this outcome. */
  PredicateTree<Expr> of(Expr condition) {
    if (condition instanceof Expr.Call call) {
      switch (call.op()) {
        case AND, OR -> {
          return ofConnective(call);
        }
        case NOT -> {
          return negated().of(call.operands().get(0));
        }
        case IS_TRUE, IS_FALSE -> {
          return throughTest(call.op() == Op.IS_TRUE).of(call.operands().get(0));
        }
        default -> {}
      }
    }
    Expr folded = ConstantFolder.fold(condition);
    if (folded instanceof Expr.Literal literal) {
      return PredicateTree.constant(
          literal.value() == null ? orNull : literal.value().equals(truth));
    }
    if (folded instanceof Expr.ColumnRef) {
      return ofComparison(Op.EQUAL, folded, Exprs.TRUE);
    }
    return folded instanceof Expr.Call call ? ofCall(call) : ofLeaf(folded);
  }

  private PassingValues negated() {
    return with(!truth, orNull);
  }

  /** The outcome of x that gives this outcome of {@code x IS value}. */
  private PassingValues throughTest(boolean value) {
    return with(truth == value, !truth);
  }

  private PredicateTree<Expr> ofConnective(Expr.Call call) {
    List<PredicateTree<Expr>> children = new ArrayList<>();
    // A chain of one connective may be as long as the filter, so it is walked without recursion.
    Deque<Expr> pending = new ArrayDeque<>(List.of(call));
    while (!pending.isEmpty()) {
      Expr next = pending.pop();
      if (Exprs.isCall(next, call.op())) {
        for (int i = next.operands().size() - 1; i >= 0; i--) {
          pending.push(next.operands().get(i));
        }
      } else {
        children.add(of(next));
      }
    }
    return (call.op() == Op.AND) == truth
        ? new PredicateTree.And<>(children)
        : new PredicateTree.Or<>(children);
  }

  private PredicateTree<Expr> ofCall(Expr.Call call) {
    List<Expr> branches = CaseTrees.branchesOf(call);
    if (branches != null) {
      return CaseTrees.toTree(branches, this);
    }
    List<Expr> operands = call.operands();
    if (ExprAlgebra.opposite(call.op()) != null) {
      return ofComparison(call.op(), operands.get(0), operands.get(1));
    }
    return switch (call.op()) {
      case IN -> ofList(call);
      case IS_NULL -> ofNullTest(operands.get(0));
      case NOT_DISTINCT -> ofNotDistinct(call);
      default -> ofLeaf(call);
    };
  }

  private PredicateTree<Expr> ofNullTest(Expr operand) {
    return signed(Exprs.test(Op.IS_NULL, RangeRewriter.withoutWidening(operand)));
  }

  private PredicateTree<Expr> ofNotDistinct(Expr.Call call) {
    for (int side = 0; side < 2; side++) {
      if (call.operands().get(side) instanceof Expr.Literal literal) {
        Expr other = call.operands().get(1 - side);
        return literal.value() == null
            ? ofNullTest(other)
            : throughTest(true).ofComparison(Op.EQUAL, other, literal);
      }
    }
    return signed(call);
  }

  private PredicateTree<Expr> ofComparison(Op op, Expr left, Expr right) {
    if (isNull(left) || isNull(right)) {
      return PredicateTree.constant(orNull);
    }
    // One spelling for a = b and b = a lets branches share a join condition.
    boolean swapped =
        left instanceof Expr.Literal
            || (op == ExprAlgebra.mirrored(op)
                && left instanceof Expr.ColumnRef first
                && right instanceof Expr.ColumnRef second
                && first.index() > second.index());
    Expr operand = swapped ? right : left;
    Expr other = swapped ? left : right;
    Op comparison = swapped ? ExprAlgebra.mirrored(op) : op;
    Expr.InSet set = RangeRewriter.of(operand, comparison, List.of(other));
    return set == null ? ofLeaf(Exprs.test(comparison, operand, other)) : ofSet(set);
  }

  private PredicateTree<Expr> ofList(Expr.Call call) {
    List<Expr> items = call.operands().subList(1, call.operands().size());
    Expr.InSet set = RangeRewriter.of(call.operands().get(0), Op.EQUAL, items);
    if (set == null) {
      return ofLeaf(call);
    }
    // With a NULL in the list, the test is never FALSE.
    if (truth == orNull && items.stream().anyMatch(PassingValues::isNull)) {
      return PredicateTree.constant(truth);
    }
    return ofSet(set);
  }

  private PredicateTree<Expr> ofSet(Expr.InSet set) {
    ValueSet values = set.values();
    boolean comparesCondition =
        values.type().kind() == Kind.BOOLEAN
            && values.ranges().size() == 1
            && !(set.operand() instanceof Expr.ColumnRef);
    if (comparesCondition) {
      return (values.contains(true) ? this : negated()).of(set.operand());
    }
    PredicateTree<Expr> onArgument = seeksRanges ? ofPreimage(set) : null;
    return onArgument != null ? onArgument : ofLeaf(set);
  }

  /**
   * A test of a function that never decreases, as one of its argument; null if it is no such test.
   */
  private @Nullable PredicateTree<Expr> ofPreimage(Expr.InSet set) {
    Preimage function = Preimage.of(set.operand());
    ValueSet wanted =
        function == null ? null : function.of(truth ? set.values() : set.values().complement());
    if (function == null || wanted == null) {
      return null;
    }
    PassingValues inside = with(true, orNull);
    ValueSet overflowing = function.overflowing();
    if (overflowing.ranges().isEmpty()) {
      return inside.ofSet(new Expr.InSet(function.argument(), wanted));
    }
    // The last leaf passes no row, but fails where the function would have.
    return new PredicateTree.Or<>(
        List.of(
            inside.ofSet(
                new Expr.InSet(
                    function.argument(),
                    ValueSet.intersection(List.of(wanted, overflowing.complement())))),
            new PredicateTree.And<>(
                List.of(
                    with(true, false).ofSet(new Expr.InSet(function.argument(), overflowing)),
                    PredicateTree.leaf(Exprs.test(Op.IS_NULL, set.operand()))))));
  }

  private PredicateTree<Expr> ofLeaf(Expr leaf) {
    if (!orNull) {
      return signed(leaf);
    }
    if (!isNullOnlyForNullColumns(leaf)) {
      return PredicateTree.leaf(
          Exprs.test(Op.NOT, Exprs.test(truth ? Op.IS_FALSE : Op.IS_TRUE, leaf)));
    }
    List<PredicateTree<Expr>> alternatives = new ArrayList<>(List.of(signed(leaf)));
    for (Expr operand : leaf.operands()) {
      if (operand instanceof Expr.ColumnRef) {
        alternatives.add(with(true, false).ofNullTest(operand));
      }
    }
    return new PredicateTree.Or<>(alternatives);
  }

  private PredicateTree<Expr> signed(Expr leaf) {
    return ExprAlgebra.toTree(truth ? leaf : ExprAlgebra.INSTANCE.negate(leaf));
  }

  private static boolean isNullOnlyForNullColumns(Expr leaf) {
    boolean strict =
        leaf instanceof Expr.InSet
            || (leaf instanceof Expr.Call call
                && (ExprAlgebra.opposite(call.op()) != null || call.op() == Op.LIKE));
    return strict
        && leaf.operands().stream()
            .allMatch(
                operand ->
                    (operand instanceof Expr.ColumnRef || operand instanceof Expr.Literal)
                        && !isNull(operand));
  }

  private static boolean isNull(Expr expr) {
    return expr.type().kind() == Kind.NULL
        || (expr instanceof Expr.Literal literal && literal.value() == null);
  }
}
