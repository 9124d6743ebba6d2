package io.winnow.adapter.internal.rel;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.EngineAggregates;
import io.winnow.adapter.internal.function.JsonConstructors;
import io.winnow.adapter.internal.types.Literals;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.planner.internal.decorrelate.Decorrelator;
import io.winnow.planner.internal.decorrelate.RepeatedQuery;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Translates a grouping. Aggregates that the engine lacks run in Calcite and are joined back. */
final class AggregateTranslator {
  private final Aggregate aggregate;
  private final Relation input;
  private final List<ImmutableBitSet> sets;
  private final ImmutableBitSet keyColumns;
  private final QueryEnvironment environment;
  private final HostedAggregate hosted;
  private final List<Expr> keys;
  private final List<AggregateCall> calls = new ArrayList<>();
  private final List<Expr.ColumnRef> columns;

  private AggregateTranslator(
      Aggregate aggregate,
      List<ImmutableBitSet> sets,
      Relation input,
      QueryEnvironment environment) {
    this.aggregate = aggregate;
    this.input = input;
    this.sets = sets;
    this.keyColumns = ImmutableBitSet.union(sets);
    this.environment = environment;
    this.hosted = new HostedAggregate(aggregate, keyColumns, environment);
    this.keys = keyColumns.asList().stream().map(input.outputs()::get).toList();
    this.columns = new ArrayList<>(environment.columns().addFor(keys));
    if (sets.size() > 1) {
      columns.add(environment.columns().add("grouping set", DataType.INTEGER));
    }
  }

  static Relation translate(Aggregate aggregate, Relation rows, QueryEnvironment environment) {
    if (aggregate.getAggCallList().stream().noneMatch(AggregateTranslator::needsCalcite)) {
      return new AggregateTranslator(aggregate, aggregate.getGroupSets(), rows, environment)
          .group();
    }
    // Calcite reads the rows too, for each set on its own.
    Relation input = new RepeatedQuery(rows).forReaders(environment);
    List<Relation> sets =
        aggregate.getGroupSets().stream()
            .map(
                set -> new AggregateTranslator(aggregate, List.of(set), input, environment).group())
            .toList();
    return sets.size() == 1
        ? sets.get(0)
        : SetOperationTranslator.unionAll(sets, aggregate.getRowType(), environment);
  }

  private static boolean needsCalcite(org.apache.calcite.rel.core.AggregateCall call) {
    SqlKind kind = call.getAggregation().getKind();
    boolean isRestated =
        kind == SqlKind.GROUPING
            || kind == SqlKind.LITERAL_AGG
            || kind == SqlKind.SINGLE_VALUE
            || JsonConstructors.isAggregate(kind);
    return !isRestated
        && (call.distinctKeys != null
            || EngineAggregates.nameOf(call.getAggregation(), call.getType()) == null);
  }

  static Expr orZero(Expr value) {
    return new Expr.Call(
        Op.COALESCE,
        List.of(value, new Expr.Literal(zero(value.type()), value.type())),
        value.type());
  }

  private static @Nullable Object zero(DataType type) {
    return type.kind().isNumeric()
        ? Evaluators.constant(Exprs.cast(NumberLiterals.of(0), type))
        : Long.valueOf(0);
  }

  private Relation group() {
    List<Expr> outputs = new ArrayList<>();
    for (int key : aggregate.getGroupSet()) {
      outputs.add(
          keyColumns.get(key)
              ? columns.get(keyColumns.indexOf(key))
              : new Expr.Literal(null, input.outputs().get(key).type()));
    }
    aggregate
        .getAggCallList()
        .forEach(call -> outputs.add(needsCalcite(call) ? hosted.add(call) : result(call)));
    List<BitSet> keysOfSets = new ArrayList<>();
    for (ImmutableBitSet set : sets.size() > 1 ? sets : List.<ImmutableBitSet>of()) {
      keysOfSets.add(
          ImmutableBitSet.of(set.asList().stream().map(keyColumns::indexOf).toList()).toBitSet());
    }
    return new Relation(
        hosted.joinTo(new Logical.Group(input.node(), keys, keysOfSets, calls, columns), input),
        outputs);
  }

  private Expr result(org.apache.calcite.rel.core.AggregateCall call) {
    SqlKind kind = call.getAggregation().getKind();
    List<Expr> arguments = call.getArgList().stream().map(input.outputs()::get).toList();
    Expr filter = call.hasFilter() ? input.outputs().get(call.filterArg) : null;
    DataType type = environment.expressions().typeOf(kind, call.getType(), arguments);
    if (kind == SqlKind.GROUPING) {
      return grouping(call.getArgList(), type);
    } else if (kind == SqlKind.LITERAL_AGG) {
      return Literals.of((RexLiteral) call.rexList.get(0));
    } else if (kind == SqlKind.SINGLE_VALUE) {
      Expr count =
          add(new AggregateCall(AggregateCall.COUNT, List.of(), false, filter, DataType.BIGINT));
      return Decorrelator.onlyValue(
          count, add(new AggregateCall(AggregateCall.MIN, arguments, false, filter, type)));
    } else if (environment.expressions().inHost() && TruncatedAggregate.covers(call)) {
      return new TruncatedAggregate(arguments.get(0), call.isDistinct(), filter, this::add)
          .result(kind, type, environment.expressions().rounding());
    }
    List<OrderKey> order = new ArrayList<>();
    for (RelFieldCollation key : call.getCollation().getFieldCollations()) {
      order.add(
          RelTranslator.orderKey(
              input.outputs().get(key.getFieldIndex()), key.direction, key.nullDirection));
    }
    if (JsonConstructors.isAggregate(kind)) {
      return JsonConstructors.restate(
          call.getAggregation(),
          new AggregateCall(kind.name(), arguments, call.isDistinct(), filter, type, order),
          this::add);
    }
    String name = requireNonNull(EngineAggregates.nameOf(call.getAggregation(), call.getType()));
    Expr value =
        AggregateForms.restate(
            new AggregateCall(
                call.ignoreNulls() ? EngineAggregates.ignoringNulls(name) : name,
                arguments,
                call.isDistinct(),
                filter,
                type,
                order),
            this::add);
    return kind == SqlKind.SUM0 ? orZero(value) : value;
  }

  private Expr add(AggregateCall call) {
    calls.add(call);
    columns.add(environment.columns().addFor(call));
    return columns.get(columns.size() - 1);
  }

  private Expr grouping(List<Integer> arguments, DataType type) {
    List<Long> bySet = new ArrayList<>();
    for (ImmutableBitSet set : sets) {
      bySet.add(
          arguments.stream()
              .mapToLong(argument -> set.get(argument) ? 0 : 1)
              .reduce(0, (bits, bit) -> bits << 1 | bit));
    }
    if (sets.size() == 1) {
      return new Expr.Literal(bySet.get(0), type);
    }
    Expr position =
        new Expr.Call(
            Op.ADD, List.of(columns.get(keys.size()), NumberLiterals.of(1)), DataType.BIGINT);
    return new Expr.Call(
        Op.ITEM, List.of(new Expr.Literal(bySet, DataType.list(type)), position), type);
  }
}
