package io.winnow.adapter.internal.enumerable;

import io.winnow.adapter.internal.rex.RuntimeContext;
import io.winnow.adapter.internal.types.CalciteValues;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.RowSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.tools.Programs;
import org.jspecify.annotations.Nullable;

/** Rows from Calcite's own runtime: another source, or an operator that the engine lacks. */
public record CalciteSource(
    String description,
    Bindable<?> code,
    Map<String, Object> variables,
    int inputCount,
    List<String> fieldNames,
    List<DataType> types,
    RuntimeContext context)
    implements RowSource {

  /** Compiles one operator, whose inputs will be the engine's. */
  public static CalciteSource ofOperator(
      RelNode operator, List<DataType> types, RuntimeContext context) {
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : operator.getInputs()) {
      inputs.add(new EngineInput(operator.getCluster(), input.getRowType(), inputs.size()));
    }
    String name =
        operator instanceof TableFunctionScan scan && scan.getCall() instanceof RexCall call
            ? "Table function " + call.getOperator().getName()
            : operator instanceof Aggregate aggregate
                ? aggregate.getAggCallList().stream()
                    .map(call -> call.getAggregation().getName())
                    .collect(Collectors.joining(", ", "Aggregate ", ""))
                : operator.getRelTypeName().replace("Logical", "");
    return compile(
        name,
        inputs.isEmpty() ? operator : operator.copy(operator.getTraitSet(), inputs),
        inputs.size(),
        types,
        context);
  }

  static CalciteSource compile(
      String description,
      RelNode rel,
      int inputCount,
      List<DataType> types,
      RuntimeContext context) {
    // The planner belongs to the prepared query, which several threads may be running.
    synchronized (rel.getCluster()) {
      RelOptPlanner planner = rel.getCluster().getPlanner();
      addRules(planner);
      planner.setRoot(
          planner.changeTraits(
              rel, rel.getTraitSet().replace(EnumerableConvention.INSTANCE).simplify()));
      RelNode best;
      try {
        best = planner.findBestExp();
      } catch (RelOptPlanner.CannotPlanException e) {
        throw new WinnowException(SqlState.NOT_SUPPORTED, description + " cannot be run.", e);
      }
      best =
          Programs.calc(DefaultRelMetadataProvider.INSTANCE)
              .run(planner, best, best.getTraitSet(), List.of(), List.of());
      Map<String, Object> variables = new HashMap<>();
      Bindable<?> code =
          EnumerableInterpretable.toBindable(
              variables, null, (EnumerableRel) best, EnumerableRel.Prefer.ARRAY);
      return new CalciteSource(
          description,
          code,
          variables,
          inputCount,
          rel.getRowType().getFieldNames(),
          types,
          context);
    }
  }

  private static void addRules(RelOptPlanner planner) {
    for (RelOptRule rule : EnumerableRules.rules()) {
      // These need collations, which this planner does not track.
      if (!rule.equals(EnumerableRules.ENUMERABLE_MERGE_JOIN_RULE)
          && !rule.equals(EnumerableRules.ENUMERABLE_MERGE_UNION_RULE)) {
        planner.addRule(rule);
      }
    }
    planner.addRule(EnumerableRules.TO_INTERPRETER);
    planner.addRule(org.apache.calcite.interpreter.Bindables.BINDABLE_TABLE_SCAN_RULE);
    planner.addRule(CoreRules.FILTER_SCAN);
    planner.addRule(CoreRules.PROJECT_TABLE_SCAN);
    planner.addRule(CoreRules.AGGREGATE_REDUCE_FUNCTIONS);
    planner.addRule(CoreRules.MATCH);
    planner.addRule(CoreRules.SAMPLE_TO_FILTER);
  }

  /** The same code, with values for its dynamic parameters. */
  public RowSource with(List<Expr.Literal> arguments) {
    Map<String, Object> all = new HashMap<>(variables);
    for (int i = 0; i < arguments.size(); i++) {
      Object value = CalciteValues.toCalcite(arguments.get(i).value(), arguments.get(i).type());
      if (value != null) {
        all.put("?" + i, value);
      }
    }
    return new CalciteSource(description, code, all, inputCount, fieldNames, types, context);
  }

  @Override
  public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
    return new Rows(inputs, cancellation);
  }

  private final class Rows implements BlockStream {
    private final Map<String, Object> bound = new HashMap<>(variables);
    private final List<BlockStream> started = new ArrayList<>();
    private final Cancellation cancellation;
    private @Nullable Enumerator<?> rows;
    private boolean ended;

    Rows(IntFunction<BlockStream> inputs, Cancellation cancellation) {
      this.cancellation = cancellation;
      for (int i = 0; i < inputCount; i++) {
        int position = i;
        Supplier<BlockStream> start =
            () -> {
              started.add(inputs.apply(position));
              return started.get(started.size() - 1);
            };
        bound.put(EngineInput.variable(i), new BlockEnumerable(start, cancellation::check));
      }
    }

    @Override
    public @Nullable VectorBlock next() {
      try {
        if (rows == null) {
          rows = code.bind(context.with(bound)).enumerator();
        }
        return BoxedRows.nextBlock(types, new Boxed(rows));
      } catch (RuntimeException | LinkageError e) {
        throw failure(e);
      }
    }

    private WinnowException failure(Throwable thrown) {
      Throwable root = thrown;
      while (!(root instanceof WinnowException) && root.getCause() != null) {
        root = root.getCause();
      }
      if (root instanceof WinnowException ours) {
        return ours;
      }
      String cause =
          root instanceof ClassCastException
              ? "a value is not of the type that it takes"
              : Objects.toString(root.getMessage(), "it gave no reason");
      return root instanceof CalciteException
          ? new WinnowException(SqlState.DATA_EXCEPTION, cause + ".", thrown)
          : new WinnowException(
              SqlState.FUNCTION_FAILED, description + " failed: " + cause, thrown);
    }

    @Override
    public void close() {
      try {
        if (rows != null) {
          rows.close();
        }
      } finally {
        // Calcite does not close an input that failed.
        started.forEach(BlockStream::close);
      }
    }

    private final class Boxed
        extends com.google.common.collect.AbstractIterator<List<@Nullable Object>> {
      private final Enumerator<?> source;

      Boxed(Enumerator<?> source) {
        this.source = source;
      }

      @Override
      protected @Nullable List<@Nullable Object> computeNext() {
        cancellation.check();
        ended = ended || !source.moveNext();
        if (ended) {
          return endOfData();
        }
        Object row = source.current();
        List<@Nullable Object> values = new ArrayList<>(types.size());
        for (int i = 0; i < types.size(); i++) {
          boolean isValue =
              types.size() == 1 && !(row instanceof Object[] array && array.length == 1);
          Object value = isValue ? row : SqlFunctions.structAccess(row, i, fieldNames.get(i));
          values.add(CalciteValues.toEngine(value, types.get(i)));
        }
        return values;
      }
    }
  }
}
