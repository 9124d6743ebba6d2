package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.function.Quantile;
import io.winnow.adapter.internal.types.Literals;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.AggregateCall.Aggregator;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowFunction;
import io.winnow.planner.internal.decorrelate.Decorrelator;
import io.winnow.planner.internal.decorrelate.RepeatedQuery;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Translates one grouping set. Aggregates that the engine lacks run in Calcite and are joined back.
 */
final class AggregateTranslator {
  private final Relation input;
  private final ImmutableBitSet set;
  private final QueryEnvironment environment;
  private final HostedAggregate hosted;
  private final List<Expr> keys;
  private final List<AggregateCall> calls = new ArrayList<>();
  private final List<Expr.ColumnRef> columns;

  /** The input, with the columns that some aggregates add to it. */
  private Logical rows;

  private AggregateTranslator(
      Aggregate aggregate, ImmutableBitSet set, Relation input, QueryEnvironment environment) {
    this.input = input;
    this.set = set;
    this.environment = environment;
    this.hosted = new HostedAggregate(aggregate, set, environment);
    this.keys = set.asList().stream().map(input.outputs()::get).toList();
    this.columns = new ArrayList<>(environment.columns().addFor(keys));
    this.rows = input.node();
  }

  static Relation translate(Aggregate aggregate, Relation rows, QueryEnvironment environment) {
    boolean hasSecondPass =
        aggregate.getAggCallList().stream()
            .anyMatch(
                call ->
                    WindowTranslator.function(call.getAggregation()) == null
                        && call.getAggregation().getKind() != SqlKind.GROUPING);
    int readers = aggregate.getGroupSets().size() * (hasSecondPass ? 2 : 1);
    Relation input = readers == 1 ? rows : new RepeatedQuery(rows).forReaders(readers, environment);
    List<Relation> sets =
        aggregate.getGroupSets().stream()
            .map(
                set ->
                    new AggregateTranslator(aggregate, set, input, environment).groupBy(aggregate))
            .toList();
    return sets.size() == 1
        ? sets.get(0)
        : SetOperationTranslator.unionAll(sets, aggregate.getRowType(), environment);
  }

  /** The engine's aggregator for a function, or null. */
  static @Nullable Aggregator aggregator(SqlAggFunction function) {
    return switch (function.getKind()) {
      case COUNT, REGR_COUNT -> Aggregator.COUNT;
      case SUM, SUM0 -> Aggregator.SUM;
      case AVG -> Aggregator.AVG;
      case MIN, ANY_VALUE -> Aggregator.MIN;
      case MAX -> Aggregator.MAX;
      case VAR_POP -> Aggregator.VAR_POP;
      case VAR_SAMP -> Aggregator.VAR_SAMP;
      case STDDEV_POP -> Aggregator.STDDEV_POP;
      case STDDEV_SAMP -> Aggregator.STDDEV_SAMP;
      default -> null;
    };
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

  private Relation groupBy(Aggregate aggregate) {
    List<Expr> outputs = new ArrayList<>();
    for (int key : aggregate.getGroupSet()) {
      outputs.add(
          set.get(key)
              ? columns.get(set.indexOf(key))
              : new Expr.Literal(null, input.outputs().get(key).type()));
    }
    aggregate.getAggCallList().forEach(call -> outputs.add(result(call)));
    return new Relation(
        hosted.joinTo(new Logical.Group(rows, keys, calls, columns), input), outputs);
  }

  private Expr result(org.apache.calcite.rel.core.AggregateCall call) {
    SqlKind kind = call.getAggregation().getKind();
    Aggregator aggregator = aggregator(call.getAggregation());
    WindowFunction ordered = WindowTranslator.function(call.getAggregation());
    List<Expr> arguments = call.getArgList().stream().map(input.outputs()::get).toList();
    Expr filter = call.hasFilter() ? input.outputs().get(call.filterArg) : null;
    DataType type = environment.expressions().typeOf(kind, call.getType(), arguments);
    if (kind == SqlKind.GROUPING) {
      return new Expr.Literal(grouping(call.getArgList()), type);
    } else if (kind == SqlKind.LITERAL_AGG) {
      return Literals.of((RexLiteral) call.rexList.get(0));
    } else if (kind == SqlKind.SINGLE_VALUE) {
      Expr count =
          add(new AggregateCall(Aggregator.COUNT, List.of(), false, filter, DataType.BIGINT));
      return Decorrelator.onlyValue(
          count, add(new AggregateCall(Aggregator.MIN, arguments, false, filter, type)));
    } else if (environment.expressions().inHost() && TruncatedAggregate.covers(call)) {
      return new TruncatedAggregate(arguments.get(0), call.isDistinct(), filter, this::add)
          .result(kind, type, environment.expressions().rounding());
    } else if (kind == SqlKind.COVAR_POP || kind == SqlKind.COVAR_SAMP) {
      if (call.isDistinct()) {
        throw new WinnowException(SqlState.NOT_SUPPORTED, kind + " does not take DISTINCT.");
      }
      return covariance(arguments, filter, kind == SqlKind.COVAR_SAMP ? 1 : 0);
    } else if (kind == SqlKind.MODE) {
      return mode(arguments.get(0), filter);
    } else if (ordered == null
        || call.distinctKeys != null
        || WindowTranslator.isOnBytes(ordered, type)) {
      return hosted.add(call);
    } else if (aggregator == null) {
      return inOrder(ordered, call, arguments, filter);
    } else if (aggregator == Aggregator.AVG && !type.kind().isNumeric()) {
      Expr total =
          add(new AggregateCall(Aggregator.SUM, arguments, call.isDistinct(), filter, type));
      Expr count =
          add(
              new AggregateCall(
                  Aggregator.COUNT, arguments, call.isDistinct(), filter, DataType.BIGINT));
      return new Expr.Call(Op.DIVIDE, List.of(total, count), type);
    }
    Expr column = add(new AggregateCall(aggregator, arguments, call.isDistinct(), filter, type));
    return kind == SqlKind.SUM0 ? orZero(column) : column;
  }

  private Expr add(AggregateCall call) {
    calls.add(call);
    columns.add(environment.columns().addFor(call));
    return columns.get(columns.size() - 1);
  }

  /** Takes two passes, since products of values far from their mean would cancel every digit. */
  private Expr covariance(List<Expr> pair, @Nullable Expr filter, int rowsLess) {
    Expr counts = filter == null ? Exprs.TRUE : filter;
    for (Expr value : pair) {
      counts = Exprs.test(Op.AND, counts, Exprs.test(Op.NOT, Exprs.test(Op.IS_NULL, value)));
    }
    List<Expr.ColumnRef> joined = new ArrayList<>(environment.columns().addFor(keys));
    List<Expr> sameKeys =
        IntStream.range(0, keys.size())
            .mapToObj(i -> Exprs.test(Op.NOT_DISTINCT, keys.get(i), joined.get(i)))
            .toList();
    List<AggregateCall> means = new ArrayList<>();
    List<Expr> deviations = new ArrayList<>();
    for (Expr value : pair) {
      AggregateCall mean =
          new AggregateCall(Aggregator.AVG, List.of(value), false, counts, DataType.DOUBLE);
      means.add(mean);
      joined.add(environment.columns().addFor(mean));
      deviations.add(
          new Expr.Call(
              Op.SUBTRACT, List.of(value, joined.get(joined.size() - 1)), DataType.DOUBLE));
    }
    rows =
        new Logical.Join(
            Logical.JoinType.INNER,
            rows,
            new Logical.Group(input.node(), keys, means, joined),
            sameKeys);
    Expr product = new Expr.Call(Op.MULTIPLY, deviations, DataType.DOUBLE);
    Expr total =
        add(new AggregateCall(Aggregator.SUM, List.of(product), false, counts, DataType.DOUBLE));
    Expr count =
        add(new AggregateCall(Aggregator.COUNT, List.of(), false, counts, DataType.BIGINT));
    Expr divisor =
        new Expr.Call(Op.SUBTRACT, List.of(count, NumberLiterals.of(rowsLess)), DataType.BIGINT);
    return new Expr.Call(
        Op.CASE,
        List.of(
            Exprs.test(Op.GREATER, divisor, NumberLiterals.of(0)),
            new Expr.Call(Op.DIVIDE, List.of(total, divisor), DataType.DOUBLE),
            new Expr.Literal(null, DataType.DOUBLE)),
        DataType.DOUBLE);
  }

  /** The least of the commonest values. */
  private Expr mode(Expr value, @Nullable Expr filter) {
    List<Expr> group = partition(filter);
    List<Expr> run = Stream.concat(group.stream(), Stream.of(value)).toList();
    sort(run, List.of());
    Expr count = once(WindowFunction.COUNT, run, List.of(value), false, false, DataType.BIGINT);
    return ofFirstRow(
        once(WindowFunction.ARG_MAX, group, List.of(value, count), false, false, value.type()),
        filter);
  }

  /** An aggregate that needs its group's rows in order. */
  private Expr inOrder(
      WindowFunction function,
      org.apache.calcite.rel.core.AggregateCall call,
      List<Expr> arguments,
      @Nullable Expr filter) {
    List<Logical.OrderKey> order = new ArrayList<>();
    for (RelFieldCollation key : call.getCollation().getFieldCollations()) {
      order.add(
          RelTranslator.orderKey(
              input.outputs().get(key.getFieldIndex()), key.direction, key.nullDirection));
    }
    List<Expr> group = partition(filter);
    DataType type = TypeMapping.toEngine(call.getType());
    if (!(call.getAggregation() instanceof Quantile)) {
      sort(group, order);
      return ofFirstRow(
          once(function, group, arguments, call.isDistinct(), call.ignoreNulls(), type), filter);
    }
    Percentile percentile = new Percentile(function, arguments, type);
    sort(group, List.of(percentile.order(!order.isEmpty() && order.get(0).descending())));
    return percentile.result(
        ofFirstRow(
            once(function, group, percentile.operands(), false, false, percentile.computedType()),
            filter));
  }

  private List<Expr> partition(@Nullable Expr filter) {
    return filter == null
        ? keys
        : Stream.concat(keys.stream(), Stream.of(Exprs.test(Op.IS_TRUE, filter))).toList();
  }

  private void sort(List<Expr> partition, List<Logical.OrderKey> within) {
    List<Logical.OrderKey> order =
        Stream.concat(
                partition.stream().map(key -> new Logical.OrderKey(key, false, false)),
                within.stream())
            .toList();
    rows = order.isEmpty() ? rows : new Logical.Sort(rows, order);
  }

  /** Adds a column that has each partition's result in its first row, and NULL or 0 in the rest. */
  private Expr once(
      WindowFunction function,
      List<Expr> partition,
      List<Expr> arguments,
      boolean distinct,
      boolean ignoreNulls,
      DataType type) {
    Expr.ColumnRef result = environment.columns().add(function.name(), type);
    WindowCall window =
        new WindowCall(
            function,
            partition.size(),
            0,
            arguments.size(),
            WindowCall.wholeGroup(),
            distinct,
            ignoreNulls,
            type);
    rows =
        new Logical.Window(
            rows,
            List.of(window),
            Stream.concat(partition.stream(), arguments.stream()).toList(),
            List.of(result));
    return result;
  }

  private Expr ofFirstRow(Expr column, @Nullable Expr filter) {
    calls.add(new AggregateCall(Aggregator.MIN, List.of(column), false, filter, column.type()));
    columns.addAll(environment.columns().addFor(List.of(column)));
    return columns.get(columns.size() - 1);
  }

  private long grouping(List<Integer> arguments) {
    long bits = 0;
    for (int argument : arguments) {
      bits = bits << 1 | (set.get(argument) ? 0 : 1);
    }
    return bits;
  }
}
