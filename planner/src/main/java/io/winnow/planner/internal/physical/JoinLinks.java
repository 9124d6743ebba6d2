package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Describes the conditions between a cluster's tables for {@link JoinOrder}. */
final class JoinLinks {
  private JoinLinks() {}

  static List<JoinOrder.Link> of(
      List<PlannedRelation> tables, List<Expr> conjuncts, JoinBuilder builder) {
    Map<Integer, Integer> tableOfColumn = new HashMap<>();
    for (int table = 0; table < tables.size(); table++) {
      for (Expr.ColumnRef column : tables.get(table).columns()) {
        tableOfColumn.put(column.index(), table);
      }
    }
    // The conjuncts on the same tables are judged together, since keys may be parts of one.
    Map<List<Integer>, List<Expr>> byTables = new LinkedHashMap<>();
    for (Expr conjunct : conjuncts) {
      List<Integer> read =
          Conjuncts.columns(conjunct).stream()
              .mapToObj(column -> tableOfColumn.getOrDefault(column, -1))
              .distinct()
              .sorted()
              .toList();
      if (read.size() > 1 && read.get(0) >= 0 && Exprs.isDeterministic(conjunct)) {
        byTables.computeIfAbsent(read, unused -> new ArrayList<>()).add(conjunct);
      }
    }
    List<JoinOrder.Link> links = new ArrayList<>();
    byTables.forEach((read, own) -> links.add(link(tables, read, own, builder)));
    return links;
  }

  /** Of three tables or more, the one that a key sets against the others is sought. */
  private static JoinOrder.Link link(
      List<PlannedRelation> tables, List<Integer> read, List<Expr> conjuncts, JoinBuilder builder) {
    int[] numbers = read.stream().mapToInt(number -> number).toArray();
    if (numbers.length == 2) {
      PlannedRelation left = tables.get(numbers[0]);
      PlannedRelation right = tables.get(numbers[1]);
      JoinCondition condition = JoinCondition.of(conjuncts, left.columnSet(), right.columnSet());
      return new JoinOrder.Link(
          numbers,
          builder.selectivity(left, right, condition),
          condition.hasKeys()
                  || JoinBounds.of(conjuncts, left.columnSet(), right.columnSet()).isEmpty()
              ? method(condition, conjuncts)
              : JoinOrder.Method.RANGE);
    }
    BitSet all = Conjuncts.columns(new Expr.Call(Op.AND, conjuncts, DataType.BOOLEAN));
    for (int number : numbers) {
      BitSet own = tables.get(number).columnSet();
      BitSet others = (BitSet) all.clone();
      others.andNot(own);
      JoinCondition condition = JoinCondition.of(conjuncts, own, others);
      if (condition.hasKeys()) {
        return new JoinOrder.Link(
            numbers, 1 / builder.rows(tables.get(number)), method(condition, conjuncts));
      }
    }
    return new JoinOrder.Link(
        numbers, CardinalityEstimator.UNKNOWN_SELECTIVITY, JoinOrder.Method.EVERY_PAIR);
  }

  private static JoinOrder.Method method(JoinCondition condition, List<Expr> conjuncts) {
    if (!condition.hasKeys()) {
      return JoinOrder.Method.EVERY_PAIR;
    }
    return conjuncts.stream().allMatch(Evaluators::needsGuard)
        ? JoinOrder.Method.GUARDED_HASH
        : JoinOrder.Method.HASH;
  }
}
