package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowFunction;
import io.winnow.planner.internal.logical.Logical;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Plans a window. Its keys and arguments become columns, and a filter on a rank lets it keep only
 * candidates.
 */
final class WindowPlanner {
  private final PhysicalPlanner planner;

  /** The columns of the window's input, by the values that they hold. */
  private final Map<Expr, Integer> positions = new LinkedHashMap<>();

  private WindowPlanner(PhysicalPlanner planner) {
    this.planner = planner;
  }

  static PlannedRelation plan(
      Logical.Window window, List<Expr> conjuncts, PhysicalPlanner planner) {
    return new WindowPlanner(planner).plan(window, conjuncts);
  }

  private PlannedRelation plan(Logical.Window window, List<Expr> conjuncts) {
    List<Expr> rest = Conjuncts.normalise(conjuncts);
    // A condition on the partition's keys drops whole partitions.
    BitSet keyColumns = new BitSet();
    window.partition().stream()
        .filter(key -> key instanceof Expr.ColumnRef && !key.type().kind().isFloating())
        .forEach(key -> Exprs.collectColumns(key, keyColumns));
    PlannedRelation input = planner.plan(window.input(), Conjuncts.takeMovable(rest, keyColumns));
    planner.read(input.columns()).forEach(this::column);
    List<Plan.SortKey> keys = new ArrayList<>();
    for (OrderKey key :
        PlannedRelation.concat(
            window.partition().stream().map(OrderKey::ascending).toList(), window.order())) {
      keys.add(new Plan.SortKey(column(key.value()).index(), key.descending(), key.nullsFirst()));
    }
    List<WindowCall> calls =
        window.calls().stream()
            .map(call -> call.map(value -> value instanceof Expr.Literal ? value : column(value)))
            .toList();
    List<Expr> values = List.copyOf(positions.keySet());
    List<Expr.ColumnRef> carried =
        values.stream()
            .map(
                value ->
                    value instanceof Expr.ColumnRef column
                        ? column
                        : planner.columns().addFor(List.of(value)).get(0))
            .toList();
    List<Expr.ColumnRef> outputs = PlannedRelation.concat(carried, window.columns());
    Plan plan =
        new Plan.Window(
            planner.project(input, values, carried).plan(),
            keys,
            window.partition().size(),
            calls,
            rankLimit(window, rest),
            planner.fields(outputs));
    return new PlannedRelation(plan, outputs).filter(rest);
  }

  private Expr.ColumnRef column(Expr value) {
    return new Expr.ColumnRef(
        positions.computeIfAbsent(value, unused -> positions.size()), value.type());
  }

  /** 0 unless the conjuncts drop every row past some rank, and no call looks at such rows. */
  private static int rankLimit(Logical.Window window, List<Expr> conjuncts) {
    if (!window.calls().stream()
        .allMatch(
            call ->
                call.is(WindowFunction.ROW_NUMBER)
                    || call.is(WindowFunction.RANK)
                    || call.is(WindowFunction.DENSE_RANK))) {
      return 0;
    }
    long limit = Long.MAX_VALUE;
    for (Expr conjunct : conjuncts) {
      if (conjunct instanceof Expr.InSet set
          && window.columns().contains(set.operand())
          && !set.values().ranges().isEmpty()) {
        WindowCall call = window.calls().get(window.columns().indexOf(set.operand()));
        ValueSet.Range last = set.values().ranges().get(set.values().ranges().size() - 1);
        long highest =
            last.high() instanceof Long high
                ? Math.max(1, last.highIncluded() ? high : high - 1)
                : Long.MAX_VALUE;
        // With no order all rows are peers, and peers share a rank.
        boolean countsRows =
            call.is(WindowFunction.ROW_NUMBER)
                || (!window.order().isEmpty() && (call.is(WindowFunction.RANK) || highest == 1));
        limit = countsRows ? Math.min(limit, highest) : limit;
      }
    }
    return limit > Integer.MAX_VALUE ? 0 : (int) limit;
  }
}
