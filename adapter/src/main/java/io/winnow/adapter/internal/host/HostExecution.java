package io.winnow.adapter.internal.host;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.convention.WinnowFilter;
import io.winnow.adapter.internal.rel.QueryEnvironment;
import io.winnow.adapter.internal.rel.RelTranslator;
import io.winnow.adapter.internal.rex.RexTranslator;
import io.winnow.adapter.internal.types.CalciteValues;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.planner.internal.explain.TreeText;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.ForeignTable;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.physical.PhysicalPlanner;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One execution of a subtree that has moved out of a host's plan. */
final class HostExecution implements QueryEnvironment {
  private static final Logger LOG = LoggerFactory.getLogger(HostExecution.class);

  private final DataContext context;
  private final boolean hasParameters;
  private final Settings settings;
  private final Cancellation cancellation;
  private final RexTranslator expressions;
  private final ColumnAllocator columns = new ColumnAllocator();
  private final Map<EngineTable, Table> tables = new HashMap<>();

  /**
   * @param context null for EXPLAIN, when parameters have no values
   */
  private HostExecution(RelNode root, @Nullable DataContext context) {
    this.context = context == null ? DataContexts.EMPTY : context;
    this.hasParameters = context != null;
    EngineTable table = requireNonNull(firstTable(root));
    this.settings = table.options().settings();
    this.cancellation = cancellationOf(this.context);
    this.expressions =
        new RexTranslator(
            root.getCluster().getRexBuilder(),
            table.compiler(),
            this.context,
            this.context.get("timeZone") instanceof TimeZone zone
                ? zone.toZoneId().normalized()
                : ZoneOffset.UTC,
            this.context.get("utcTimestamp") instanceof Long millis
                ? Instant.ofEpochMilli(millis)
                : Instant.now(),
            cancellation);
  }

  /** Starts the subtree, with the parameters and settings of the context. */
  static BlockStream start(RelNode root, DataContext context) {
    HostExecution execution = new HostExecution(root, context);
    Relation relation;
    // Calcite's nodes fill their caches as they are read.
    synchronized (root.getCluster()) {
      relation = RelTranslator.translate(root, execution);
    }
    return execution.run(relation);
  }

  /** A condition on a table as the text of its normalised predicate tree. */
  static String describe(RexNode condition, WinnowTableScan scan) {
    HostExecution unbound = new HostExecution(scan, null);
    Relation rows =
        RelTranslator.translate(new WinnowFilter(scan.getTraitSet(), scan, condition), unbound);
    Expr all = new Expr.Call(Op.AND, ((Logical.Select) rows.node()).conjuncts(), DataType.BOOLEAN);
    return TreeText.of(Conditions.toTree(all), scan.source().asPlanned().fields());
  }

  /** Schemas may differ in their options, and a subtree takes those of its first table. */
  private static @Nullable EngineTable firstTable(RelNode rel) {
    return rel instanceof WinnowTableScan scan
        ? scan.source()
        : rel.getInputs().stream()
            .map(HostExecution::firstTable)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  private static Cancellation cancellationOf(DataContext context) {
    Duration timeout =
        context.get("timeout") instanceof Long millis ? Duration.ofMillis(millis) : Duration.ZERO;
    return new Cancellation(
        timeout,
        context.get("cancelFlag") instanceof AtomicBoolean flag ? flag : new AtomicBoolean());
  }

  @Override
  public BlockStream run(Relation relation) {
    return Engine.execute(
        PhysicalPlanner.plan(relation, columns, settings.strategy(), cancellation),
        settings,
        cancellation);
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
    DataType type = TypeMapping.toEngine(parameter.getType());
    if (!hasParameters) {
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
  public Table table(RelNode scan) {
    EngineTable table = ((WinnowTableScan) scan).source();
    return hasParameters ? tables.computeIfAbsent(table, HostExecution::open) : table.asPlanned();
  }

  /** A table has no way to give Calcite's statement an SQLWarning. */
  private static Table open(EngineTable source) {
    Table table = source.current();
    LeftOutFile.warnings(table.leftOutFiles()).forEach(LOG::warn);
    return table;
  }

  @Override
  public ForeignTable foreignTable(RelNode leaf) {
    throw notMoved(leaf);
  }

  @Override
  public Function<List<Expr.Literal>, RowSource> host(
      RelNode operator, List<DataType> outputTypes) {
    throw notMoved(operator);
  }

  private static IllegalStateException notMoved(RelNode rel) {
    return new IllegalStateException("The rules leave " + rel.getRelTypeName() + " to the host.");
  }

  /** A parameter in a tree that is only shown. */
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
