package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An equality that follows from two others on one column. With {@code p = l} and {@code l = s}, a
 * filtered {@code p} can shrink {@code s} before either meets {@code l}.
 *
 * @param replaced the written equality that it makes needless
 * @param kept the other one
 */
record Shortcut(Expr equality, Expr replaced, Expr kept, JoinOrder.Link link) {
  /** A column that equals the shared one. */
  private record Spoke(Expr conjunct, Expr.ColumnRef column, int table) {}

  /** Each starts from a table of which the column is a key, so it cannot multiply rows. */
  static List<Shortcut> find(
      List<PlannedRelation> tables,
      List<Expr> conjuncts,
      List<JoinOrder.Link> links,
      JoinBuilder builder) {
    Map<Expr.ColumnRef, List<Spoke>> byShared = new LinkedHashMap<>();
    for (Expr conjunct : conjuncts) {
      if (Exprs.isCall(conjunct, Op.EQUAL)
          && conjunct.operands().get(0) instanceof Expr.ColumnRef a
          && conjunct.operands().get(1) instanceof Expr.ColumnRef b
          && a.type().equals(b.type())) {
        byShared
            .computeIfAbsent(a, unused -> new ArrayList<>())
            .add(new Spoke(conjunct, b, tableOf(b, tables)));
        byShared
            .computeIfAbsent(b, unused -> new ArrayList<>())
            .add(new Spoke(conjunct, a, tableOf(a, tables)));
      }
    }
    Set<List<Integer>> linked = new HashSet<>();
    links.forEach(link -> linked.add(IntStream.of(link.tables()).boxed().toList()));
    List<Shortcut> found = new ArrayList<>();
    byShared.forEach(
        (shared, spokes) -> {
          int via = tableOf(shared, tables);
          if (spokes.size() < 2 || via < 0 || spokes.stream().anyMatch(spoke -> spoke.table < 0)) {
            return;
          }
          ToDoubleFunction<Spoke> rowsPerValue =
              spoke -> builder.rowsPerValue(tables.get(spoke.table), spoke.column);
          Spoke start = Collections.min(spokes, Comparator.comparingDouble(rowsPerValue));
          for (Spoke end : spokes) {
            int low = Math.min(start.table, end.table);
            int high = Math.max(start.table, end.table);
            if (low < high
                && rowsPerValue.applyAsDouble(start) <= 1
                && linked.add(List.of(low, high))) {
              found.add(of(start, end, via, tables, builder));
            }
          }
        });
    return found;
  }

  private static Shortcut of(
      Spoke start, Spoke end, int via, List<PlannedRelation> tables, JoinBuilder builder) {
    Expr equality = Exprs.test(Op.EQUAL, start.column, end.column);
    PlannedRelation left = tables.get(start.table);
    PlannedRelation right = tables.get(end.table);
    double selectivity =
        builder.selectivity(
            left, right, JoinCondition.of(List.of(equality), left.columnSet(), right.columnSet()));
    return new Shortcut(
        equality,
        start.conjunct,
        end.conjunct,
        new JoinOrder.Link(
            new int[] {start.table, end.table}, selectivity, JoinOrder.Method.HASH, via));
  }

  private static int tableOf(Expr.ColumnRef column, List<PlannedRelation> tables) {
    return IntStream.range(0, tables.size())
        .filter(table -> tables.get(table).columns().contains(column))
        .findFirst()
        .orElse(-1);
  }

  /** Puts it among the conjuncts if these two sides meet before the shared column's table. */
  void takeIfUseful(BitSet left, BitSet right, BitSet both, List<Expr> conjuncts) {
    if (Conjuncts.readsAny(equality, left)
        && Conjuncts.readsAny(equality, right)
        && !Conjuncts.readsOnly(kept, both)) {
      conjuncts.add(equality);
      if (conjuncts.contains(kept)) {
        conjuncts.remove(replaced);
      }
    }
  }
}
