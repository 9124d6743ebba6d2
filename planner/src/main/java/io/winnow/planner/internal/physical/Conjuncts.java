package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.planner.internal.decorrelate.NestedQuery;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What can be said of the terms of an AND, to decide where each may run. */
final class Conjuncts {
  /** Calls that are NULL when any operand is. */
  private static final Set<Op> STRICT =
      EnumSet.of(
          Op.NOT,
          Op.EQUAL,
          Op.NOT_EQUAL,
          Op.LESS,
          Op.LESS_OR_EQUAL,
          Op.GREATER,
          Op.GREATER_OR_EQUAL,
          Op.LIKE,
          Op.ILIKE,
          Op.CAST,
          Op.ADD,
          Op.SUBTRACT,
          Op.MULTIPLY,
          Op.DIVIDE,
          Op.NEGATE,
          Op.LOWER,
          Op.UPPER,
          Op.FIELD);

  private Conjuncts() {}

  static PredicateTree<Expr> toTree(List<Expr> conjuncts) {
    return Conditions.toTree(new Expr.Call(Op.AND, conjuncts, DataType.BOOLEAN));
  }

  /**
   * The same condition in normal form, with what the branches of an OR share as terms of their own.
   */
  static List<Expr> normalise(List<Expr> conjuncts) {
    PredicateTree<Expr> tree =
        Conditions.toMovableTree(new Expr.Call(Op.AND, conjuncts, DataType.BOOLEAN));
    List<PredicateTree<Expr>> terms =
        tree instanceof PredicateTree.And<Expr> and ? and.children() : List.of(tree);
    return terms.stream().map(Conditions::toExpr).collect(Collectors.toCollection(ArrayList::new));
  }

  /** Whether it may run on rows that the query as written would never show it. */
  static boolean isMovable(Expr conjunct) {
    return Exprs.isDeterministic(conjunct) && !Evaluators.canFail(conjunct);
  }

  static BitSet columns(Expr expr) {
    BitSet columns = new BitSet();
    Exprs.collectColumns(expr, columns);
    return columns;
  }

  static boolean readsOnly(Expr expr, BitSet allowed) {
    for (Expr operand : expr.operands()) {
      if (!readsOnly(operand, allowed)) {
        return false;
      }
    }
    return !(expr instanceof Expr.ColumnRef column) || allowed.get(column.index());
  }

  static boolean readsAny(Expr expr, BitSet columns) {
    for (Expr operand : expr.operands()) {
      if (readsAny(operand, columns)) {
        return true;
      }
    }
    return expr instanceof Expr.ColumnRef column && columns.get(column.index());
  }

  static boolean isConnective(Expr expr) {
    return Exprs.isCall(expr, Op.AND) || Exprs.isCall(expr, Op.OR);
  }

  /**
   * Whether a leaf that can fail should still run early, with its failures noted. A sub-query costs
   * too much to run for rows that a join may drop.
   */
  static boolean isWorthTrying(Expr leaf) {
    return Evaluators.canFail(leaf) && Exprs.isDeterministic(leaf) && !runsSubQuery(leaf);
  }

  /** The column that decides a leaf wherever it is not NULL; null if there is none. */
  static @Nullable Expr outcomeOf(Expr leaf) {
    return Exprs.isCall(leaf, Op.COALESCE)
            && leaf.operands().get(0) instanceof Expr.ColumnRef column
        ? column
        : null;
  }

  private static boolean runsSubQuery(Expr expr) {
    return (expr instanceof Expr.Foreign call && call.function() instanceof NestedQuery)
        || expr.operands().stream().anyMatch(Conjuncts::runsSubQuery);
  }

  /** The condition with "true or failed" for each leaf that is worth trying. */
  static Expr trueOrFailed(Expr condition) {
    if (isConnective(condition)) {
      return condition.withOperands(
          condition.operands().stream().map(Conjuncts::trueOrFailed).toList());
    }
    return isWorthTrying(condition) && outcomeOf(condition) == null
        ? Exprs.test(Op.COALESCE, Exprs.orNull(Exprs.test(Op.IS_TRUE, condition)), Exprs.TRUE)
        : condition;
  }

  /**
   * What may run on the given columns alone: their own conjuncts, which leave the list, and what
   * the others imply.
   */
  static List<Expr> takeFor(List<Expr> conjuncts, BitSet columns) {
    List<Expr> own = takeMovable(conjuncts, columns);
    return PlannedRelation.concat(own, implied(conjuncts, columns));
  }

  static List<Expr> implied(List<Expr> conjuncts, BitSet columns) {
    return conjuncts.stream()
        .map(conjunct -> implied(conjunct, columns))
        .filter(Objects::nonNull)
        .toList();
  }

  /** The tests on constants that hold for the target columns because they equal a tested one. */
  static List<Expr> carried(List<Expr> known, List<Expr> equalities, BitSet targets) {
    List<Expr> found = new ArrayList<>();
    for (Expr equality : equalities) {
      for (int side = 0; Exprs.isCall(equality, Op.EQUAL) && side < 2; side++) {
        Expr source = equality.operands().get(1 - side);
        if (equality.operands().get(side) instanceof Expr.ColumnRef target
            && targets.get(target.index())
            && source instanceof Expr.ColumnRef
            && source.type().equals(target.type())) {
          for (Expr conjunct : known) {
            if (conjunct instanceof Expr.InSet set && set.operand().equals(source)) {
              found.add(new Expr.InSet(target, set.values()));
            }
          }
        }
      }
    }
    return found;
  }

  /** Removes, and returns, the movable conjuncts that read only the given columns. */
  static List<Expr> takeMovable(List<Expr> conjuncts, BitSet allowed) {
    return take(conjuncts, conjunct -> readsOnly(conjunct, allowed) && isMovable(conjunct));
  }

  static <T> List<T> take(List<T> items, Predicate<T> wanted) {
    List<T> taken = new ArrayList<>();
    items.removeIf(item -> wanted.test(item) && taken.add(item));
    return taken;
  }

  /** Whether a row fails when all the given columns are NULL. */
  static boolean rejectsNulls(Expr condition, BitSet columns) {
    if (Exprs.isCall(condition, Op.AND)) {
      return condition.operands().stream().anyMatch(term -> rejectsNulls(term, columns));
    }
    if (Exprs.isCall(condition, Op.OR) || Exprs.isCall(condition, Op.COALESCE)) {
      return condition.operands().stream().allMatch(term -> rejectsNulls(term, columns));
    }
    boolean isNotNull =
        Exprs.isCall(condition, Op.NOT) && Exprs.isCall(condition.operands().get(0), Op.IS_NULL);
    return isNull(isNotNull ? condition.operands().get(0).operands().get(0) : condition, columns);
  }

  private static boolean isNull(Expr value, BitSet nullColumns) {
    if (value instanceof Expr.ColumnRef column) {
      return nullColumns.get(column.index());
    }
    boolean strict =
        value instanceof Expr.InSet
            || (value instanceof Expr.Call call && STRICT.contains(call.op()));
    return strict && value.operands().stream().anyMatch(operand -> isNull(operand, nullColumns));
  }

  /**
   * A movable condition on the given columns alone that every row passing this one passes; or null.
   */
  static @Nullable Expr implied(Expr condition, BitSet columns) {
    boolean isAnd = Exprs.isCall(condition, Op.AND);
    if (!isAnd && !Exprs.isCall(condition, Op.OR)) {
      if (readsOnly(condition, columns) && isMovable(condition)) {
        return condition;
      }
      Expr outcome = outcomeOf(condition);
      return outcome != null && readsOnly(outcome, columns)
          ? Exprs.test(Op.COALESCE, outcome, Exprs.TRUE)
          : null;
    }
    List<Expr> parts = new ArrayList<>();
    for (Expr operand : condition.operands()) {
      Expr part = implied(operand, columns);
      if (part != null) {
        parts.add(part);
      } else if (!isAnd) {
        return null;
      }
    }
    return isAnd && parts.isEmpty() ? null : condition.withOperands(parts);
  }
}
