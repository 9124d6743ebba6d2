package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Logical.JoinType;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries each table's share of a condition across the joins, as columns, so that its leaves run at
 * most once for each of its rows.
 *
 * <p>A part that cannot fail becomes a mark of the table's own filter, with which it shares leaves.
 * A leaf that can fail becomes a column that is NULL where it does, and only for those rows is it
 * tried again after the join.
 */
final class JoinMarks {
  /**
   * Each mark is a column of every joined row, so a very wide condition is evaluated again instead.
   */
  private static final int MAX_MARKS = 256;

  private final BitSet tableColumns;
  private final boolean mayBeAbsent;
  private final ColumnAllocator columns;
  private final Map<Expr, Expr.ColumnRef> marks = new LinkedHashMap<>();
  private final Map<Expr, Expr.ColumnRef> outcomes = new LinkedHashMap<>();

  private JoinMarks(BitSet tableColumns, boolean mayBeAbsent, ColumnAllocator columns) {
    this.tableColumns = tableColumns;
    this.mayBeAbsent = mayBeAbsent;
    this.columns = columns;
  }

  /**
   * Gives the side with marks on each of its tables, and makes the conjuncts read them.
   *
   * @param staying the conjuncts that run above the side; changed in place
   * @param mayBeAbsent whether they may see NULLs in place of the side's row
   */
  static Logical add(
      Logical side, List<Expr> staying, boolean mayBeAbsent, ColumnAllocator columns) {
    BitSet wanted = new BitSet();
    for (Expr conjunct : staying) {
      if (!Exprs.isCall(conjunct, Op.EQUAL)
          || !(conjunct.operands().get(0) instanceof Expr.ColumnRef
              && conjunct.operands().get(1) instanceof Expr.ColumnRef)
          || mayBeAbsent) {
        Exprs.collectColumns(conjunct, wanted);
      }
    }
    return wanted.isEmpty() ? side : add(side, staying, wanted, mayBeAbsent, columns);
  }

  private static Logical add(
      Logical side,
      List<Expr> staying,
      BitSet wanted,
      boolean mayBeAbsent,
      ColumnAllocator columns) {
    if (side instanceof Logical.Join join) {
      JoinType type = join.type();
      boolean isFull = type == JoinType.FULL;
      return join.withInputs(
          add(join.left(), staying, wanted, mayBeAbsent || isFull, columns),
          type.givesRightColumns()
              ? add(join.right(), staying, wanted, mayBeAbsent || type != JoinType.INNER, columns)
              : join.right());
    }
    if (side instanceof Logical.Select select && hasJoin(select)) {
      return new Logical.Select(
          add(select.input(), staying, wanted, mayBeAbsent, columns), select.conjuncts());
    }
    BitSet own = OutputColumns.of(side);
    if (!own.intersects(wanted)) {
      return side;
    }
    JoinMarks found = new JoinMarks(own, mayBeAbsent, columns);
    staying.replaceAll(found::replace);
    return compute(compute(side, found.marks), found.outcomes);
  }

  private static boolean hasJoin(Logical node) {
    return node instanceof Logical.Select select
        ? hasJoin(select.input())
        : node instanceof Logical.Join;
  }

  private static Logical compute(Logical input, Map<Expr, Expr.ColumnRef> values) {
    return values.isEmpty()
        ? input
        : new Logical.Compute(input, List.copyOf(values.keySet()), List.copyOf(values.values()));
  }

  private Expr replace(Expr condition) {
    if (!Conjuncts.readsAny(condition, tableColumns)) {
      return condition;
    }
    if (suitsMark(condition)) {
      return mark(condition);
    }
    if (!Conjuncts.isConnective(condition)) {
      return Conjuncts.readsOnly(condition, tableColumns)
              && Conjuncts.isWorthTrying(condition)
              && Conjuncts.outcomeOf(condition) == null
          ? tried(condition)
          : condition;
    }
    List<Expr> operands = new ArrayList<>(condition.operands());
    List<Expr> own = Conjuncts.take(operands, this::suitsMark);
    operands.replaceAll(this::replace);
    if (!own.isEmpty()) {
      operands.add(0, mark(own.size() == 1 ? own.get(0) : condition.withOperands(own)));
    }
    return condition.withOperands(operands);
  }

  /** The mark of an absent row is NULL, which must be what the part would make of that row. */
  private boolean suitsMark(Expr part) {
    return Conjuncts.readsOnly(part, tableColumns)
        && Conjuncts.isMovable(part)
        && (!mayBeAbsent || Conjuncts.rejectsNulls(part, tableColumns));
  }

  private Expr mark(Expr part) {
    Expr value = Exprs.test(Op.IS_TRUE, part);
    return isRead(part) || (marks.size() == MAX_MARKS && !marks.containsKey(value))
        ? part
        : marks.computeIfAbsent(value, unused -> newColumn("passed: ", part));
  }

  /** Whether it only looks at BOOLEAN columns, such as earlier marks. */
  private static boolean isRead(Expr part) {
    return part instanceof Expr.ColumnRef column
        ? column.type().kind() == Kind.BOOLEAN
        : part.operands().stream().allMatch(JoinMarks::isRead);
  }

  private Expr tried(Expr leaf) {
    Expr value = Exprs.orNull(Exprs.test(Op.IS_TRUE, leaf));
    if (outcomes.size() == MAX_MARKS && !outcomes.containsKey(value)) {
      return leaf;
    }
    Expr outcome = outcomes.computeIfAbsent(value, unused -> newColumn("tried: ", leaf));
    return Exprs.test(Op.COALESCE, outcome, leaf);
  }

  private Expr.ColumnRef newColumn(String prefix, Expr part) {
    return columns.add(prefix + columns.describe(part), DataType.BOOLEAN);
  }

  /** Whether the node's values can be the marks of a filter. */
  static boolean areMarks(Logical.Compute compute) {
    return compute.values().stream()
        .allMatch(value -> Exprs.isCall(value, Op.IS_TRUE) && Conjuncts.isMovable(value));
  }

  /** Conjuncts on the marks become part of the filter that makes them. */
  static PlannedRelation plan(
      Logical.Compute compute, List<Expr> conjuncts, PhysicalPlanner planner) {
    List<Expr> parts = compute.values().stream().map(value -> value.operands().get(0)).toList();
    List<Expr> rest = Conjuncts.normalise(conjuncts);
    List<Expr> pushed =
        Conjuncts.take(rest, Conjuncts::isMovable).stream()
            .map(conjunct -> expand(conjunct, compute, true))
            .toList();
    PlannedRelation input = planner.plan(compute.input(), pushed);
    Plan.Filter filter =
        input.plan() instanceof Plan.Filter own
                && input.bind(parts).stream()
                    .allMatch(
                        part -> Conjuncts.columns(part).length() <= own.input().fields().size())
            ? own
            : new Plan.Filter(input.plan(), PredicateTree.constant(true));
    List<PredicateTree<Expr>> trees = new ArrayList<>(filter.marks());
    input.bind(parts).forEach(part -> trees.add(Conditions.toTree(part)));
    List<Expr.ColumnRef> outputs = PlannedRelation.concat(input.columns(), compute.columns());
    List<Field> fields =
        outputs.stream().map(column -> planner.columns().field(column.index())).toList();
    Plan marked = new Plan.Filter(filter.input(), filter.tree(), trees, fields);
    planner.estimates().record(marked, planner.estimates().rows(input.plan()));
    return new PlannedRelation(marked, outputs).filter(rest);
  }

  /** Under only AND and OR, NULL counts as FALSE, so a part can stand there for its mark. */
  private static Expr expand(Expr expr, Logical.Compute compute, boolean isCondition) {
    if (isCondition
        && expr instanceof Expr.InSet test
        && compute.columns().contains(test.operand())
        && test.values().contains(true)
        && !test.values().contains(false)) {
      return compute.values().get(compute.columns().indexOf(test.operand())).operands().get(0);
    }
    if (expr instanceof Expr.ColumnRef && compute.columns().contains(expr)) {
      return compute.values().get(compute.columns().indexOf(expr));
    }
    boolean ofConditions = isCondition && Conjuncts.isConnective(expr);
    return expr.withOperands(
        expr.operands().stream().map(operand -> expand(operand, compute, ofConditions)).toList());
  }
}
