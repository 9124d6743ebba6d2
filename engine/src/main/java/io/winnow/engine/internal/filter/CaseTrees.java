package io.winnow.engine.internal.filter;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a CASE inside a condition, so that its branches become part of the tree. */
final class CaseTrees {
  private static final int MAX_NODES = 200;

  private CaseTrees() {}

  /**
   * The condition as a CASE whose results are conditions: itself, or a test of a CASE or COALESCE
   * against constants, moved into the branches. Null if it is none of these.
   */
  static @Nullable List<Expr> branchesOf(Expr.Call condition) {
    List<Expr> operands = condition.operands();
    boolean isTest =
        condition.op() == Op.IN
            || condition.op() == Op.IS_NULL
            || ExprAlgebra.opposite(condition.op()) != null;
    int chooser = !isTest ? -1 : operands.get(0) instanceof Expr.Literal ? operands.size() - 1 : 0;
    Expr choice = isTest ? operands.get(chooser) : condition;
    if (!(Exprs.isCall(choice, Op.CASE) || Exprs.isCall(choice, Op.COALESCE))
        || Exprs.isLargerThan(condition, MAX_NODES)
        // A tree would call a function twice, or for rows that a WHEN keeps from it.
        || Exprs.callsHost(condition)
        || !Exprs.isDeterministic(condition)
        || (isTest
            && operands.stream().filter(operand -> !(operand instanceof Expr.Literal)).count()
                > 1)) {
      return null;
    }
    List<Expr> branches =
        Exprs.isCall(choice, Op.CASE)
            ? new ArrayList<>(choice.operands())
            : asCase(choice.operands());
    for (int i = 0; i < branches.size(); i++) {
      if (i % 2 == 0 && i < branches.size() - 1) {
        // A WHEN stands twice in the tree, so nested ones would double it each time.
        if (chooses(branches.get(i))) {
          return null;
        }
      } else if (isTest) {
        List<Expr> tested = new ArrayList<>(operands);
        tested.set(chooser, Exprs.cast(branches.get(i), choice.type()));
        branches.set(i, condition.withOperands(tested));
      }
    }
    return branches;
  }

  private static List<Expr> asCase(List<Expr> alternatives) {
    List<Expr> branches = new ArrayList<>();
    for (Expr value : alternatives.subList(0, alternatives.size() - 1)) {
      branches.addAll(List.of(Exprs.test(Op.NOT, Exprs.test(Op.IS_NULL, value)), value));
    }
    branches.add(alternatives.get(alternatives.size() - 1));
    return branches;
  }

  private static boolean chooses(Expr expr) {
    return Exprs.isCall(expr, Op.CASE)
        || Exprs.isCall(expr, Op.COALESCE)
        || expr.operands().stream().anyMatch(CaseTrees::chooses);
  }

  /** The tree that passes the rows for which the chosen branch has the outcome. */
  static PredicateTree<Expr> toTree(List<Expr> branches, PassingValues outcome) {
    PredicateTree<Expr> always = PredicateTree.constant(true);
    PredicateTree<Expr> rest = outcome.of(branches.get(branches.size() - 1));
    for (int i = branches.size() - 3; i >= 0; i -= 2) {
      PredicateTree<Expr> then = outcome.of(branches.get(i + 1));
      PredicateTree<Expr> taken = outcome.with(true, false).of(branches.get(i));
      PredicateTree<Expr> passedOver = outcome.with(false, true).of(branches.get(i));
      // Where one side passes every row, the other needs no test of the WHEN.
      rest =
          new PredicateTree.Or<>(
              List.of(
                  rest.equals(always) ? then : new PredicateTree.And<>(List.of(taken, then)),
                  then.equals(always) ? rest : new PredicateTree.And<>(List.of(passedOver, rest))));
    }
    return rest;
  }
}
