package io.winnow.planner.internal.decorrelate;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.planner.internal.logical.Logical;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns sub-queries into joins. Each kind is a few aggregates of the sub-query's rows, which are
 * grouped by the equalities that tie them to the outer row and joined to it. A sub-query that is
 * tied in another way runs once for each distinct outer value.
 */
public final class Decorrelator {
  private static final AggregateCall COUNT_ROWS = count(List.of());
  private static final Expr UNKNOWN = new Expr.Literal(null, DataType.BOOLEAN);
  private static final Expr NO_ROWS = new Expr.Literal(0L, DataType.BIGINT);

  private static final Set<Op> SEARCHABLE =
      EnumSet.of(
          Op.EQUAL,
          Op.NOT_DISTINCT,
          Op.LESS,
          Op.LESS_OR_EQUAL,
          Op.GREATER,
          Op.GREATER_OR_EQUAL,
          Op.OR);

  private final OuterRows outer;
  private final PlanningContext context;

  public Decorrelator(OuterRows outer, PlanningContext context) {
    this.outer = outer;
    this.context = context;
  }

  /**
   * EXISTS, NOT EXISTS or IN as a whole conjunct of a filter, where it can be a semi or anti join.
   *
   * @param values the left side of IN; none for EXISTS
   * @return what is left of the conjunct
   */
  public Expr conjunct(List<Expr> values, SubQuery whole, boolean negated) {
    SubQuery query = values.isEmpty() ? withoutLimit(whole) : whole.where(allEqual(values, whole));
    SubQuery.Detached rows = query.detach();
    if (rows == null
        || rows.conjuncts().isEmpty()
        || !outer.mayJoin()
        || semiJoinNeedsGuard(whole, rows)) {
      return negated ? Exprs.test(Op.NOT, exists(query)) : exists(query);
    }
    Logical.JoinType type = negated ? Logical.JoinType.ANTI : Logical.JoinType.SEMI;
    outer.setNode(new Logical.Join(type, outer.node(), rows.node(), rows.conjuncts()));
    return Exprs.TRUE;
  }

  /** Whether a semi join could raise an error that the rest of the filter prevents. */
  private boolean semiJoinNeedsGuard(SubQuery whole, SubQuery.Detached rows) {
    Keys keys = Keys.of(whole, rows);
    return keys != null
        && (keys.outer().stream().anyMatch(Evaluators::needsGuard)
            || (!whole.outerColumns().isEmpty()
                && new GuardedRows(rows.node(), List.of(), context.columns()).canFail()));
  }

  /** A limit does not change whether there is a row. */
  private static SubQuery withoutLimit(SubQuery query) {
    return query.relation().node() instanceof Logical.Limit limit
            && limit.offset() == 0
            && limit.count() > 0
        ? query.with(limit.input(), List.of())
        : query;
  }

  public Expr exists(SubQuery whole) {
    SubQuery query = withoutLimit(whole);
    SubQuery rows = query.with(query.relation().node(), List.of());
    SubQuery.Detached detached = rows.detach();
    if (detached == null || detached.conjuncts().isEmpty() || !outer.mayJoin()) {
      rows = rows.with(new Logical.Limit(rows.relation().node(), 0, 1), List.of());
    } else if (suitsMarkJoin(rows, detached)) {
      Expr.ColumnRef mark = context.columns().add("EXISTS (sub-query)", DataType.BOOLEAN);
      outer.setNode(
          new Logical.Join(
              Logical.JoinType.MARK,
              outer.node(),
              detached.node(),
              detached.conjuncts(),
              List.of(mark)));
      return mark;
    }
    return isPositive(aggregate(rows, List.of(COUNT_ROWS)).get(0));
  }

  /**
   * Whether a join can find the matches without trying every pair, and raises no error that a guard
   * prevents.
   */
  private boolean suitsMarkJoin(SubQuery query, SubQuery.Detached rows) {
    Keys keys = Keys.of(query, rows);
    return rows.conjuncts().stream()
            .anyMatch(term -> term instanceof Expr.Call call && SEARCHABLE.contains(call.op()))
        && rows.conjuncts().stream()
            .allMatch(
                term ->
                    Exprs.isDeterministic(term)
                        && !(keys == null ? Evaluators.needsGuard(term) : Evaluators.canFail(term)))
        && !new GuardedRows(rows.node(), List.of(), context.columns()).canFail();
  }

  /** IN where NULL counts as FALSE, as it does under a filter's ANDs and ORs. */
  public Expr isIn(List<Expr> values, SubQuery query) {
    return exists(query.where(allEqual(values, query)));
  }

  public Expr scalar(SubQuery query) {
    Expr value = query.relation().outputs().get(0);
    if (query.relation().node() instanceof Logical.Group group
        && group.keys().isEmpty()
        && group.sets().isEmpty()) {
      List<Expr> results = aggregate(query.with(group.input(), List.of()), group.calls());
      return Exprs.replaceColumns(
          value,
          column ->
              group.columns().contains(column)
                  ? results.get(group.columns().indexOf(column))
                  : column);
    }
    List<Expr> results = aggregate(query, List.of(COUNT_ROWS, extreme(AggregateCall.MIN, value)));
    return onlyValue(results.get(0), results.get(1));
  }

  /** The value of a sub-query that has {@code count} rows, which fails if that is more than one. */
  public static Expr onlyValue(Expr count, Expr value) {
    Expr failure =
        JavaFunction.failure(
            SqlState.CARDINALITY_VIOLATION,
            "A sub-query used as a value gave more than one row.",
            value.type());
    return new Expr.Call(
        Op.CASE,
        List.of(Exprs.test(Op.GREATER, count, NumberLiterals.of(1)), failure, value),
        value.type());
  }

  public Expr in(List<Expr> values, SubQuery whole) {
    RepeatedQuery repeated = new RepeatedQuery(whole.relation());
    SubQuery query = new SubQuery(repeated.forReaders(context), whole.firstColumn());
    Expr equal = allEqual(values, query);
    if (!repeated.canBeCopied() && !repeated.canBeShared()) {
      List<Expr> counts =
          aggregate(query, List.of(countWhere(equal), countWhere(Exprs.test(Op.IS_NULL, equal))));
      return threeValued(isPositive(counts.get(0)), isPositive(counts.get(1)));
    }
    Expr found = exists(query.where(equal));
    if (values.size() > 1) {
      return threeValued(found, exists(query.where(Exprs.test(Op.IS_NULL, equal))));
    }
    Expr element = query.relation().outputs().get(0);
    List<Expr> counts = aggregate(query, List.of(COUNT_ROWS, count(List.of(element))));
    return threeValued(found, someUnknown(values.get(0), counts));
  }

  /** {@code values op ANY (query)}. */
  public Expr some(Op op, List<Expr> values, SubQuery query) {
    if (op == Op.EQUAL) {
      return in(values, query);
    }
    if (values.size() > 1) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED, "ANY and ALL compare one column, not a row.");
    }
    Expr element = query.relation().outputs().get(0);
    List<Expr> results =
        aggregate(
            query,
            List.of(
                COUNT_ROWS,
                count(List.of(element)),
                extreme(AggregateCall.MIN, element),
                extreme(AggregateCall.MAX, element)));
    // If any element compares so, then the least or the greatest does.
    Expr found =
        Exprs.test(
            Op.OR,
            compare(op, values.get(0), results.get(2)),
            compare(op, values.get(0), results.get(3)));
    return threeValued(found, someUnknown(values.get(0), results));
  }

  /**
   * Whether comparing the value with some row gives NULL, from the counts of rows and of values.
   */
  private static Expr someUnknown(Expr value, List<Expr> counts) {
    return Exprs.test(
        Op.OR,
        Exprs.test(Op.GREATER, counts.get(0), counts.get(1)),
        Exprs.test(Op.AND, Exprs.test(Op.IS_NULL, value), isPositive(counts.get(0))));
  }

  private static Expr threeValued(Expr isTrue, Expr otherwiseUnknown) {
    return Exprs.test(
        Op.OR, Exprs.test(Op.IS_TRUE, isTrue), Exprs.test(Op.AND, otherwiseUnknown, UNKNOWN));
  }

  private Expr allEqual(List<Expr> values, SubQuery query) {
    List<Expr> equalities = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      equalities.add(compare(Op.EQUAL, values.get(i), query.relation().outputs().get(i)));
    }
    return new Expr.Call(Op.AND, equalities, DataType.BOOLEAN);
  }

  private Expr compare(Op op, Expr left, Expr right) {
    return context.coercion().compare(op, left, right);
  }

  /** The value of each call over the sub-query's rows, for the outer row. */
  private List<Expr> aggregate(SubQuery query, List<AggregateCall> calls) {
    SubQuery.Detached rows = outer.mayJoin() ? query.detach() : null;
    Keys keys = rows == null ? null : Keys.of(query, rows);
    Logical.Group ofNothing = new Logical.Group(new Logical.Unit(), List.of(), calls, List.of());
    if (rows == null
        || keys == null
        || !query.with(ofNothing, List.of()).outerColumns().isEmpty()) {
      return forEachOuterRow(query, calls);
    }
    if (keys.inner().isEmpty()
        && needsGuard(new Logical.Group(rows.node(), List.of(), calls, List.of()))) {
      // It then runs once, and fails only for a row that needs its value.
      return forEachOuterRow(query, calls);
    }
    return joinGrouped(query, calls, new GuardedRows(rows.node(), calls, context.columns()), keys);
  }

  private static boolean needsGuard(Logical node) {
    List<Expr> expressions = new ArrayList<>();
    node.forEachExpression(expressions::add);
    return expressions.stream().anyMatch(Evaluators::needsGuard);
  }

  private List<Expr> forEachOuterRow(SubQuery query, List<AggregateCall> calls) {
    List<Expr.ColumnRef> results = calls.stream().map(context.columns()::addFor).toList();
    Logical group = new Logical.Group(query.relation().node(), List.of(), calls, results);
    Expr list = NestedQuery.listOf(query.with(group, List.copyOf(results)), context, true);
    Expr row =
        new Expr.Call(
            Op.ITEM, List.of(list, new Expr.Literal(1L, DataType.BIGINT)), list.type().child(0));
    return IntStream.range(0, calls.size()).mapToObj(i -> Exprs.field(row, i)).toList();
  }

  /** The two sides of the equalities that tie a sub-query to the outer row. */
  private record Keys(List<Expr> inner, List<Expr> outer) {
    /** Null if it is tied in another way too. */
    static @Nullable Keys of(SubQuery query, SubQuery.Detached rows) {
      Keys keys = new Keys(new ArrayList<>(), new ArrayList<>());
      for (Expr conjunct : rows.conjuncts()) {
        if (!Exprs.isCall(conjunct, Op.EQUAL)) {
          return null;
        }
        int inner = query.readsOuter(conjunct.operands().get(0)) ? 1 : 0;
        keys.inner.add(conjunct.operands().get(inner));
        keys.outer.add(conjunct.operands().get(1 - inner));
      }
      boolean mixed =
          keys.inner.stream().anyMatch(query::readsOuter)
              || keys.outer.stream().anyMatch(query::readsInner);
      return mixed ? null : keys;
    }
  }

  /**
   * The join raises no error itself. An outer row that meets one runs the sub-query on its own, if
   * it needs the value at all.
   */
  private List<Expr> joinGrouped(
      SubQuery query, List<AggregateCall> calls, GuardedRows rows, Keys keys) {
    List<Expr.ColumnRef> columns = new ArrayList<>(context.columns().addFor(keys.inner()));
    List<Expr> equalities = new ArrayList<>();
    List<Expr> failures = new ArrayList<>();
    for (Expr value : keys.outer()) {
      boolean canFail = Evaluators.canFail(value) && Exprs.isDeterministic(value);
      equalities.add(
          Exprs.test(
              Op.EQUAL, canFail ? Exprs.orNull(value) : value, columns.get(equalities.size())));
      if (canFail) {
        failures.add(Exprs.fails(value));
      }
    }
    List<Expr> values = new ArrayList<>();
    for (AggregateCall call : rows.calls()) {
      Expr.ColumnRef result = context.columns().addFor(call);
      columns.add(result);
      values.add(
          call.is(AggregateCall.COUNT) && !equalities.isEmpty()
              ? new Expr.Call(Op.COALESCE, List.of(result, NO_ROWS), DataType.BIGINT)
              : result);
    }
    outer.setNode(
        new Logical.Join(
            equalities.isEmpty() ? Logical.JoinType.INNER : Logical.JoinType.LEFT,
            outer.node(),
            new Logical.Group(rows.node(), keys.inner(), rows.calls(), columns),
            equalities));
    if (rows.canFail()) {
      failures.add(isPositive(values.remove(calls.size())));
    }
    if (!failures.isEmpty()) {
      Expr failed = new Expr.Call(Op.OR, failures, DataType.BOOLEAN);
      List<Expr> alone = forEachOuterRow(query, calls);
      for (int i = 0; i < values.size(); i++) {
        values.set(
            i,
            new Expr.Call(
                Op.CASE, List.of(failed, alone.get(i), values.get(i)), calls.get(i).type()));
      }
    }
    return values;
  }

  private static Expr isPositive(Expr count) {
    return Exprs.test(Op.GREATER, count, NumberLiterals.of(0));
  }

  private static AggregateCall countWhere(Expr condition) {
    return new AggregateCall(AggregateCall.COUNT, List.of(), false, condition, DataType.BIGINT);
  }

  private static AggregateCall count(List<Expr> arguments) {
    return new AggregateCall(AggregateCall.COUNT, arguments, false, null, DataType.BIGINT);
  }

  private static AggregateCall extreme(String aggregator, Expr value) {
    return new AggregateCall(aggregator, List.of(value), false, null, value.type());
  }
}
