package io.winnow.sql.internal.session;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.enumerable.CalciteSource;
import io.winnow.adapter.internal.enumerable.CalciteTable;
import io.winnow.adapter.internal.rel.QueryEnvironment;
import io.winnow.adapter.internal.rex.RexTranslator;
import io.winnow.adapter.internal.rex.RuntimeContext;
import io.winnow.adapter.internal.schema.WinnowTable;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.ForeignTable;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.physical.PhysicalPlanner;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexDynamicParam;
import org.jspecify.annotations.Nullable;

/** The values, files and settings of one execution of a query. */
final class ExecutionEnvironment implements QueryEnvironment {
  private final List<Expr.Literal> parameters;
  private final Cancellation cancellation;
  private final RuntimeContext context;
  private final RexTranslator expressions;
  private final ColumnAllocator columns = new ColumnAllocator();
  private final Map<WinnowTable, Table> tables = new HashMap<>();
  private Settings settings;
  private @Nullable Engine engine;

  ExecutionEnvironment(
      Session session,
      RelOptCluster cluster,
      List<Expr.Literal> parameters,
      Cancellation cancellation) {
    this.parameters = parameters;
    this.cancellation = cancellation;
    this.settings = session.options().settings();
    this.context =
        new RuntimeContext(
            session.root().plus(),
            (JavaTypeFactory) cluster.getTypeFactory(),
            session.timeZone(),
            Instant.now(),
            Map.of());
    this.expressions =
        new RexTranslator(
            cluster.getRexBuilder(),
            session.functions(),
            context,
            context.zone(),
            context.now(),
            cancellation);
  }

  Plan plan(Relation relation) {
    return PhysicalPlanner.plan(relation, columns, settings.strategy(), cancellation);
  }

  /** Of the tables that have been looked up. */
  List<String> warnings() {
    return LeftOutFile.warnings(
        tables.values().stream()
            .flatMap(table -> table.leftOutFiles().stream())
            .distinct()
            .toList());
  }

  Execution execute(Plan plan) {
    return engine().execute(plan);
  }

  /** Frees what sub-queries hold that ran while a statement was planned, if that then failed. */
  void abandon() {
    engine().close();
  }

  /** It starts with the first plan, by when the first table has set the options. */
  private synchronized Engine engine() {
    if (engine == null) {
      engine = new Engine(settings, cancellation);
    }
    return engine;
  }

  @Override
  public BlockStream run(Relation relation) {
    return engine().executePart(plan(relation));
  }

  @Override
  public ColumnAllocator columns() {
    return columns;
  }

  @Override
  public RexTranslator expressions() {
    return expressions;
  }

  @Override
  public Expr parameter(RexDynamicParam parameter) {
    return parameters.get(parameter.getIndex());
  }

  @Override
  public @Nullable Table table(RelNode scan) {
    WinnowTable table = requireNonNull(scan.getTable()).unwrap(WinnowTable.class);
    if (table == null) {
      return null;
    }
    if (tables.isEmpty()) {
      // A model may set each schema's options apart; a query takes its first table's.
      settings = table.options().settings();
    }
    return tables.computeIfAbsent(table, WinnowTable::current);
  }

  @Override
  public ForeignTable foreignTable(RelNode leaf) {
    ForeignTable system = requireNonNull(leaf.getTable()).unwrap(ForeignTable.class);
    return system != null ? system : new CalciteTable(leaf, context);
  }

  @Override
  public Function<List<Expr.Literal>, RowSource> host(
      RelNode operator, List<DataType> outputTypes) {
    return CalciteSource.ofOperator(operator, outputTypes, context)::with;
  }
}
