package io.winnow.adapter.internal.schema;

import io.winnow.adapter.internal.enumerable.BlockEnumerable;
import io.winnow.adapter.internal.rex.RexScope;
import io.winnow.adapter.internal.rex.RexTranslator;
import io.winnow.adapter.internal.types.CalciteValues;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.predicates.PredicateTree;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Makes and runs the engine's plan for a scan in a plan of Calcite's. */
record ScanPlan(WinnowTable source, ScanSpec spec, RexBuilder builder) {
  /**
   * The condition as a predicate tree.
   *
   * @param context null before execution, when parameters have no values
   */
  PredicateTree<Expr> tree(@Nullable DataContext context) {
    RexNode condition = spec.condition();
    if (condition == null) {
      return Conditions.toTree(Exprs.TRUE);
    }
    RexTranslator translator =
        new RexTranslator(
            builder,
            source.schema().compiler(),
            context == null ? org.apache.calcite.DataContexts.EMPTY : context,
            context != null && context.get("timeZone") instanceof TimeZone zone
                ? zone.toZoneId().normalized()
                : ZoneOffset.UTC,
            context != null && context.get("utcTimestamp") instanceof Long millis
                ? Instant.ofEpochMilli(millis)
                : Instant.now(),
            Cancellation.withoutTimeout());
    return Conditions.toTree(
        translator.translate(condition, new TableScope(source.asPlanned().fields(), context)));
  }

  BlockEnumerable rows(DataContext context) {
    Cancellation cancellation = Cancellation.withoutTimeout();
    return new BlockEnumerable(
        () -> Engine.execute(plan(context), source.options().settings(), cancellation), () -> {});
  }

  private Plan plan(DataContext context) {
    Table table = source.current();
    Plan rows = new Plan.Scan(table);
    rows = spec.condition() == null ? rows : new Plan.Filter(rows, tree(context));
    if (spec.countsRows()) {
      AggregateCall count =
          new AggregateCall(
              AggregateCall.Aggregator.COUNT, List.of(), false, null, DataType.BIGINT);
      return new Plan.Aggregate(
          rows, List.of(), List.of(count), List.of(new Field("count", DataType.BIGINT, false)));
    }
    TableScope scope = new TableScope(table.fields(), context);
    return new Plan.Project(
        rows,
        spec.columns().stream().map(scope::input).toList(),
        spec.columns().stream().map(table.fields()::get).toList());
  }

  private record TableScope(List<Field> fields, @Nullable DataContext context) implements RexScope {
    @Override
    public Expr input(int index) {
      return new Expr.ColumnRef(index, fields.get(index).type());
    }

    @Override
    public Expr parameter(RexDynamicParam parameter) {
      DataType type = TypeMapping.toEngine(parameter.getType());
      if (context == null) {
        return new Expr.Foreign(new Unbound(parameter.getName()), List.of(), type);
      }
      // Calcite hands over what the user set, whatever type it inferred.
      Object value = context.get(parameter.getName());
      if (value instanceof String text) {
        return Exprs.text(text);
      }
      if (value instanceof Number number && type.kind().isNumeric()) {
        return value instanceof Double || value instanceof Float
            ? new Expr.Literal(number.doubleValue(), DataType.DOUBLE)
            : NumberLiterals.parse(new BigDecimal(number.toString()).toPlainString());
      }
      return new Expr.Literal(CalciteValues.toEngine(value, type), type);
    }

    @Override
    public Expr relational(RexNode node) {
      throw new WinnowException(SqlState.NOT_SUPPORTED, "A scan cannot compute " + node + ".");
    }
  }

  /** A parameter in a tree that is only shown or estimated. */
  private record Unbound(String name) implements RowFunction {
    @Override
    public Object apply(@Nullable Object[] arguments) {
      throw new ValueException(SqlState.INVALID_ARGUMENT, "Parameter " + name + " has no value.");
    }

    @Override
    public boolean isDeterministic() {
      return false;
    }

    @Override
    public String toSql(List<String> operands) {
      return name;
    }
  }
}
