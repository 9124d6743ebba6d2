package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.function.SqlText;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries a table's share of a condition that spans tables across the join. Each such part is
 * evaluated in the table's own filter, which has met its leaves already, and becomes a column.
 */
final class JoinMarks {
  /**
   * Each mark is a column of every joined row, so a very wide condition is evaluated again instead.
   */
  private static final int MAX_MARKS = 256;

  private final BitSet tableColumns;
  private final ColumnAllocator columns;
  private final Map<Expr, Expr.ColumnRef> marks = new LinkedHashMap<>();

  private JoinMarks(BitSet tableColumns, ColumnAllocator columns) {
    this.tableColumns = tableColumns;
    this.columns = columns;
  }

  /**
   * Adds marks to the table's filter, and makes the conjuncts read them.
   *
   * @param spanning is changed in place
   */
  static PlannedRelation add(PlannedRelation table, List<Expr> spanning, ColumnAllocator columns) {
    if (!(table.plan() instanceof Plan.Filter filter) || !filter.marks().isEmpty()) {
      return table;
    }
    BitSet own = table.columnSet();
    JoinMarks found = new JoinMarks(own, columns);
    spanning.replaceAll(
        conjunct -> Conjuncts.implied(conjunct, own) == null ? conjunct : found.replace(conjunct));
    List<PredicateTree<Expr>> trees =
        table.bind(List.copyOf(found.marks.keySet())).stream().map(Conditions::toTree).toList();
    List<Expr.ColumnRef> added = List.copyOf(found.marks.values());
    List<Field> fields =
        PlannedRelation.concat(
            filter.fields(), added.stream().map(c -> columns.field(c.index())).toList());
    return new PlannedRelation(
        new Plan.Filter(filter.input(), filter.tree(), trees, fields),
        PlannedRelation.concat(table.columns(), added));
  }

  private Expr replace(Expr condition) {
    if (!Exprs.isCall(condition, Op.AND) && !Exprs.isCall(condition, Op.OR)) {
      return condition;
    }
    List<Expr> operands = new ArrayList<>(condition.operands());
    List<Expr> own = Conjuncts.takeMovable(operands, tableColumns);
    operands.replaceAll(this::replace);
    if (!own.isEmpty()) {
      Expr part = own.size() == 1 ? own.get(0) : condition.withOperands(own);
      boolean room = marks.size() < MAX_MARKS || marks.containsKey(part);
      operands.add(0, room ? marks.computeIfAbsent(part, this::newColumn) : part);
    }
    return condition.withOperands(operands);
  }

  private Expr.ColumnRef newColumn(Expr part) {
    return columns.add("passed: " + SqlText.of(part, columns.names()), DataType.BOOLEAN);
  }
}
