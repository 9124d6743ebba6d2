package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a CASE under an aggregate its filter, whose tree yields a bitmap and no column of values:
 * {@code sum(CASE WHEN c THEN x END)} becomes {@code sum(x) FILTER (WHERE c)}.
 */
final class ConditionalAggregates {
  private static final Set<String> SKIPPING_NULLS =
      Set.of(
          AggregateCall.COUNT,
          AggregateCall.SUM,
          AggregateCall.AVG,
          AggregateCall.MIN,
          AggregateCall.MAX);

  private final List<Field> fields;
  private final Map<AggregateCall, Expr> calls = new LinkedHashMap<>();

  private ConditionalAggregates(List<Field> keyFields) {
    fields = new ArrayList<>(keyFields);
  }

  /** A plan with the same rows and columns. */
  static Plan rewrite(Plan.Aggregate node) {
    if (node.calls().stream().allMatch(call -> choiceOf(call) == null)) {
      return node;
    }
    ConditionalAggregates rewriter =
        new ConditionalAggregates(node.fields().subList(0, node.keyColumnCount()));
    List<Expr> results = new ArrayList<>();
    for (Field field : node.fields()) {
      int column = results.size();
      results.add(
          column < node.keyColumnCount()
              ? new Expr.ColumnRef(column, field.type())
              : rewriter.resultOf(node.calls().get(column - node.keyColumnCount()), field.name()));
    }
    Plan grouped =
        new Plan.Aggregate(
            node.input(),
            node.keys(),
            node.sets(),
            List.copyOf(rewriter.calls.keySet()),
            rewriter.fields);
    boolean isAsBefore =
        IntStream.range(0, results.size())
            .allMatch(i -> results.get(i) instanceof Expr.ColumnRef column && column.index() == i);
    return isAsBefore ? grouped : new Plan.Project(grouped, results, node.fields());
  }

  /** The CASE of one WHEN that is the call's argument, if its ELSE adds nothing; otherwise null. */
  private static @Nullable Expr choiceOf(AggregateCall call) {
    Expr choice =
        call.arguments().size() == 1 && SKIPPING_NULLS.contains(call.function())
            ? call.arguments().get(0)
            : Exprs.TRUE;
    if (!Exprs.isCall(choice, Op.CASE)
        || choice.operands().size() != 3
        || !(constantOf(choice.operands().get(2)) instanceof Expr.Literal otherwise)) {
      return null;
    }
    // The condition may then stand in several aggregates.
    if (!Exprs.isDeterministic(choice)
        || (call.filter() != null
            && (Exprs.callsHost(choice) || !Exprs.isDeterministic(call.filter())))) {
      return null;
    }
    boolean addsZero =
        call.is(AggregateCall.SUM)
            && !call.distinct()
            && choice.type().kind().isNumeric()
            && otherwise.value() instanceof Number number
            && number.doubleValue() == 0;
    return otherwise.value() == null || addsZero ? choice : null;
  }

  /** Its literal if it is one, or a cast of one that cannot fail; otherwise itself. */
  private static Expr constantOf(Expr value) {
    boolean isCastLiteral =
        Exprs.isCall(value, Op.CAST)
            && value.operands().get(0) instanceof Expr.Literal
            && !Evaluators.canFail(value);
    return isCastLiteral ? new Expr.Literal(Evaluators.constant(value), value.type()) : value;
  }

  private Expr resultOf(AggregateCall call, String name) {
    Expr choice = choiceOf(call);
    if (choice == null) {
      return add(call, name);
    }
    Expr when = choice.operands().get(0);
    Expr filter = call.filter() == null ? when : Exprs.test(Op.AND, call.filter(), when);
    Expr value = constantOf(Exprs.cast(choice.operands().get(1), choice.type()));
    boolean isConstant = value instanceof Expr.Literal literal && literal.value() != null;
    if (isConstant && call.is(AggregateCall.COUNT) && !call.distinct()) {
      return Exprs.cast(count(filter), call.type());
    }
    AggregateCall filtered =
        new AggregateCall(call.function(), List.of(value), call.distinct(), filter, call.type());
    if (((Expr.Literal) constantOf(choice.operands().get(2))).value() == null) {
      return add(filtered, name);
    }
    // The sum is NULL only if no row took the ELSE, and none had a value.
    Expr taken = count(filter);
    Expr all = count(call.filter());
    Expr zero = Exprs.cast(NumberLiterals.of(0), call.type());
    if (isConstant && !value.type().kind().isFloating()) {
      Expr product = new Expr.Call(Op.MULTIPLY, List.of(taken, value), call.type());
      return new Expr.Call(
          Op.CASE,
          List.of(
              Exprs.test(Op.GREATER, all, NumberLiterals.of(0)),
              product,
              new Expr.Literal(null, call.type())),
          call.type());
    }
    Expr sum = add(filtered, name);
    return new Expr.Call(
        Op.CASE,
        List.of(
            Exprs.test(Op.LESS, taken, all),
            new Expr.Call(Op.COALESCE, List.of(sum, zero), call.type()),
            sum),
        call.type());
  }

  private Expr count(@Nullable Expr filter) {
    return add(
        new AggregateCall(AggregateCall.COUNT, List.of(), false, filter, DataType.BIGINT), "count");
  }

  private Expr add(AggregateCall call, String name) {
    return calls.computeIfAbsent(
        call,
        unseen -> {
          fields.add(new Field(name, call.type(), true));
          return new Expr.ColumnRef(fields.size() - 1, call.type());
        });
  }
}
