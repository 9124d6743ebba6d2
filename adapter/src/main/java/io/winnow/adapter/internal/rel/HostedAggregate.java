package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.mapping.Mappings;

/** The aggregates of one grouping that only Calcite has, such as STRING_AGG and the user's own. */
final class HostedAggregate {
  private final Aggregate aggregate;
  private final ImmutableBitSet keys;
  private final QueryEnvironment environment;

  /** The calls that read the same rows, with their columns. */
  private record Batch(List<AggregateCall> calls, List<Expr.ColumnRef> results) {}

  /** By the column that the engine filters their rows with; -1 for all rows. */
  private final Map<Integer, Batch> batches = new LinkedHashMap<>();

  HostedAggregate(Aggregate aggregate, ImmutableBitSet keys, QueryEnvironment environment) {
    this.aggregate = aggregate;
    this.keys = keys;
    this.environment = environment;
  }

  Expr add(AggregateCall call) {
    // Calcite's code for these two ignores FILTER.
    SqlKind kind = call.getAggregation().getKind();
    boolean ignoresFilter = kind == SqlKind.JSON_OBJECTAGG || kind == SqlKind.JSON_ARRAYAGG;
    Batch batch =
        batches.computeIfAbsent(
            ignoresFilter ? call.filterArg : -1,
            filter -> new Batch(new ArrayList<>(), new ArrayList<>()));
    Expr.ColumnRef result =
        environment
            .columns()
            .add(call.getAggregation().getName(), TypeMapping.toEngine(call.getType()));
    batch.calls().add(call);
    batch.results().add(result);
    return result;
  }

  /** The group's rows with the added calls' columns too. */
  Logical joinTo(Logical.Group group, Relation input) {
    Logical joined = group;
    for (Map.Entry<Integer, Batch> batch : batches.entrySet()) {
      int filter = batch.getKey();
      Relation rows =
          filter < 0
              ? input
              : input.withNode(
                  new Logical.Select(input.node(), List.of(input.outputs().get(filter))));
      joined = join(joined, group, rows, batch.getValue());
    }
    return joined;
  }

  private Logical join(Logical joined, Logical.Group group, Relation input, Batch batch) {
    RelDataTypeFactory types = aggregate.getCluster().getTypeFactory();
    // Calcite gets each key as a string that only equal keys share, so that it rounds nothing.
    List<Expr> values =
        new ArrayList<>(group.keys().stream().map(HostedAggregate::identity).toList());
    RelDataTypeFactory.Builder row = types.builder();
    values.forEach(key -> row.add("key", TypeMapping.toCalcite(types, DataType.TEXT, true)));
    values.addAll(input.outputs());
    row.addAll(aggregate.getInput().getRowType().getFieldList());
    int keyCount = keys.cardinality();
    int inputCount = input.outputs().size();
    Mappings.TargetMapping shift =
        Mappings.createShiftMapping(keyCount + inputCount, keyCount, 0, inputCount);
    RelNode operator =
        LogicalAggregate.create(
            LogicalValues.createEmpty(aggregate.getCluster(), row.uniquify().build()),
            List.of(),
            ImmutableBitSet.range(keyCount),
            null,
            batch.calls().stream().map(call -> call.transform(shift)).toList());

    List<Expr.ColumnRef> columns = new ArrayList<>();
    List<Expr> sameKeys = new ArrayList<>();
    for (int i = 0; i < keyCount; i++) {
      columns.add(environment.columns().add("key", DataType.TEXT));
      sameKeys.add(Exprs.test(Op.NOT_DISTINCT, identity(group.columns().get(i)), columns.get(i)));
    }
    columns.addAll(batch.results());
    Logical hosted =
        new Logical.Hosted(
            environment.host(operator, columns.stream().map(Expr::type).toList()),
            List.of(),
            List.of(new Relation(input.node(), values)),
            columns);
    return new Logical.Join(Logical.JoinType.LEFT, joined, hosted, sameKeys);
  }

  private static Expr identity(Expr key) {
    Expr canonical =
        key.type().kind().isFloating()
            ? new Expr.Call(Op.ADD, List.of(key, new Expr.Literal(0.0, key.type())), key.type())
            : key;
    return Exprs.cast(canonical, DataType.TEXT);
  }
}
