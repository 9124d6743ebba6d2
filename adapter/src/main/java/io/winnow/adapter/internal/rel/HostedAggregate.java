package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.mapping.Mappings;

/** The aggregates of one grouping that only Calcite has, such as COLLECT and the user's own. */
final class HostedAggregate {
  private final Aggregate aggregate;
  private final ImmutableBitSet keys;
  private final QueryEnvironment environment;

  private final List<AggregateCall> calls = new ArrayList<>();
  private final List<Expr.ColumnRef> results = new ArrayList<>();

  HostedAggregate(Aggregate aggregate, ImmutableBitSet keys, QueryEnvironment environment) {
    this.aggregate = aggregate;
    this.keys = keys;
    this.environment = environment;
  }

  Expr add(AggregateCall call) {
    Expr.ColumnRef result =
        environment
            .columns()
            .add(call.getAggregation().getName(), TypeMapping.toEngine(call.getType()));
    calls.add(call);
    results.add(result);
    return result;
  }

  /** The group's rows with the added calls' columns too. */
  Logical joinTo(Logical.Group group, Relation input) {
    if (calls.isEmpty()) {
      return group;
    }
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
            calls.stream().map(call -> call.transform(shift)).toList());

    List<Expr.ColumnRef> columns = new ArrayList<>();
    List<Expr> sameKeys = new ArrayList<>();
    for (int i = 0; i < keyCount; i++) {
      columns.add(environment.columns().add("key", DataType.TEXT));
      sameKeys.add(Exprs.test(Op.NOT_DISTINCT, identity(group.columns().get(i)), columns.get(i)));
    }
    columns.addAll(results);
    Logical hosted =
        new Logical.Hosted(
            environment.host(operator, columns.stream().map(Expr::type).toList()),
            List.of(),
            List.of(new Relation(input.node(), values)),
            columns);
    return new Logical.Join(Logical.JoinType.LEFT, group, hosted, sameKeys);
  }

  private static Expr identity(Expr key) {
    Expr canonical =
        key.type().kind().isFloating()
            ? new Expr.Call(Op.ADD, List.of(key, new Expr.Literal(0.0, key.type())), key.type())
            : key;
    return Exprs.cast(canonical, DataType.TEXT);
  }
}
