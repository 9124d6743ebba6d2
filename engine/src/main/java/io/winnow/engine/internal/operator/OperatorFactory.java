package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableScanner;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.operator.aggregate.AggregationOperator;
import io.winnow.engine.internal.operator.join.HashJoinFlow;
import io.winnow.engine.internal.operator.sort.SortOperator;
import io.winnow.engine.internal.operator.window.WindowOperator;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.BlockSource;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.FlowStream;
import io.winnow.engine.internal.runtime.InputOpener;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import io.winnow.engine.internal.runtime.SourceFlow;
import io.winnow.engine.internal.runtime.Stage;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns plan nodes into flows, passing down which columns and rows the nodes above want. */
public final class OperatorFactory implements InputOpener {
  private final QueryContext context;
  private final SharedResults shared;
  private final Map<Plan, OperatorStats> meters =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<Plan, Boolean> hasRows = Collections.synchronizedMap(new IdentityHashMap<>());
  private final LongAdder blocksRead = new LongAdder();

  public OperatorFactory(QueryContext context, SharedResults shared) {
    this.context = context;
    this.shared = shared;
  }

  public @Nullable OperatorStats meterIfStarted(Plan node) {
    return meters.get(node);
  }

  public long blocksRead() {
    return blocksRead.sum();
  }

  /** Every row and column of a node. */
  public BlockStream stream(Plan node) {
    return stream(node, OutputDemand.all(node.fields().size()), Long.MAX_VALUE);
  }

  private BlockStream stream(Plan node, OutputDemand demand, long maxRows) {
    return new FlowStream(
        context, () -> open(node, demand), node.fields(), demand.columns(), maxRows);
  }

  @Override
  public Flow open(Plan node, OutputDemand demand) {
    OperatorStats meter = meter(node);
    if (node instanceof Plan.Scan scan) {
      return demand.keyFilters().isEmpty()
          ? scan(scan, meter)
          : filteredScan(scan, new OperatorStats(), everyRowOf(scan), demand, meter);
    }
    if (node instanceof Plan.Filter filter) {
      return filter(filter, demand, meter);
    }
    if (node instanceof Plan.Project project) {
      return project(project, demand, meter);
    }
    if (node instanceof Plan.Aggregate aggregate) {
      return source(
          meter,
          memory -> AggregationOperator.run(aggregate, demand, this, context, meter, memory));
    }
    if (node instanceof Plan.Sort sort) {
      return source(
          meter, memory -> SortOperator.run(sort, 0, demand, this, context, meter, memory));
    }
    if (node instanceof Plan.Window window) {
      return source(
          meter, memory -> WindowOperator.run(window, demand, this, context, meter, memory));
    }
    if (node instanceof Plan.Shared rows) {
      return source(meter, memory -> shared.read(rows, this, context, meter));
    }
    if (node instanceof Plan.Unnest unnest) {
      return unnest(unnest, demand, meter);
    }
    if (node instanceof Plan.Recursion recursion) {
      return source(
          meter,
          memory ->
              new StreamSource(() -> new RecursionStream(recursion, this::stream, context), 0));
    }
    if (node instanceof Plan.WorkingTable table) {
      return source(meter, memory -> BlockSource.ofBlocks(table.rounds().lastRound()));
    }
    if (node instanceof Plan.Join join) {
      return new HashJoinFlow(join, demand, this, context, meter);
    }
    if (node instanceof Plan.Limit limit) {
      return limit(limit, demand, meter);
    }
    if (node instanceof Plan.Union union) {
      return new UnionFlow(union.inputs(), input -> open(input, demand))
          .then(meter, () -> batch -> batch);
    }
    if (node instanceof Plan.Values values) {
      return source(meter, memory -> BlockSource.ofBlocks(values.blocks()));
    }
    return external((Plan.External) node, meter);
  }

  @Override
  public boolean hasRows(Plan plan) {
    Boolean known = hasRows.get(plan);
    if (known == null) {
      OutputDemand nothing = new OutputDemand(new BitSet(), List.of(), false);
      try (BlockStream rows = new OperatorFactory(context, shared).stream(plan, nothing, 1)) {
        known = rows.next() != null;
      } catch (ValueException e) {
        // The real run may never meet that row.
        known = true;
      }
      hasRows.put(plan, known);
    }
    return known;
  }

  private OperatorStats meter(Plan node) {
    return meters.computeIfAbsent(node, unused -> new OperatorStats());
  }

  private Flow source(OperatorStats meter, Function<MemoryReservation, Source> prepare) {
    return new SourceFlow(context, meter, prepare);
  }

  private Flow scan(Plan.Scan scan, OperatorStats meter) {
    TableScanner scanner = scan.table().newScanner(context.number());
    meter(scan).watch(scanner);
    return source(meter, memory -> new TableScanSource(scan.table(), scanner, blocksRead));
  }

  private static Plan.Filter everyRowOf(Plan.Scan scan) {
    return new Plan.Filter(scan, new PredicateTree.And<>(List.of()));
  }

  private Flow filter(Plan.Filter filter, OutputDemand demand, OperatorStats meter) {
    if (filter.input() instanceof Plan.Scan scan) {
      return filteredScan(scan, meter(scan), filter, demand, meter);
    }
    int width = filter.input().fields().size();
    // Past the input's columns lie the marks, or else the rank that a grouping hides there.
    BitSet columns = demand.columns().get(0, filter.marks().isEmpty() ? width + 1 : width);
    OutputDemand.collectColumns(filter.tree(), columns);
    filter.marks().forEach(mark -> OutputDemand.collectColumns(mark, columns));
    Supplier<Stage> stages = bind(filter, filter.tree(), null, meter);
    return open(
            filter.input(),
            new OutputDemand(columns, demand.keyFiltersWithin(0, width), demand.ordered()))
        .then(meter, stages);
  }

  private Flow filteredScan(
      Plan.Scan scan,
      OperatorStats scanMeter,
      Plan.Filter filter,
      OutputDemand demand,
      OperatorStats meter) {
    List<Expr.InKeys> keyFilters = demand.keyFiltersWithin(0, scan.fields().size());
    PredicateTree<Expr> tree = filter.tree();
    if (!keyFilters.isEmpty()) {
      List<PredicateTree<Expr>> terms =
          new ArrayList<>(
              tree instanceof PredicateTree.And<Expr> and ? and.children() : List.of(tree));
      keyFilters.stream().distinct().forEach(leaf -> terms.add(new PredicateTree.Leaf<>(leaf)));
      tree = terms.size() == 1 ? terms.get(0) : new PredicateTree.And<>(terms);
    }
    return scan(scan, scanMeter).then(meter, bind(filter, tree, scan.table(), meter));
  }

  private Supplier<Stage> bind(
      Plan.Filter filter, PredicateTree<Expr> tree, @Nullable Table table, OperatorStats meter) {
    BlockFilter bound =
        Filters.bind(
            tree,
            filter.marks(),
            table,
            context.sharedLeaves(),
            context.settings(),
            context.cancellation());
    meter.watch(bound);
    return () -> new FilterStage(bound, filter.input().fields().size(), filter.marks().size());
  }

  private Flow project(Plan.Project project, OutputDemand demand, OperatorStats meter) {
    List<Expr> columns = new ArrayList<>(project.columns());
    if (demand.columns().get(columns.size())) {
      // The rank that a grouping hides after its columns.
      columns.add(new Expr.ColumnRef(project.input().fields().size(), DataType.BIGINT));
    }
    BitSet read = new BitSet();
    demand.columns().stream().forEach(column -> Exprs.collectColumns(columns.get(column), read));
    int[] computed =
        demand.columns().stream()
            .filter(column -> !(columns.get(column) instanceof Expr.ColumnRef))
            .toArray();
    List<Evaluator> compiled =
        context.compile(
            IntStream.of(computed).mapToObj(columns::get).toList(), project.input(), meter);
    List<@Nullable Evaluator> evaluators =
        new ArrayList<>(Collections.nCopies(columns.size(), null));
    for (int i = 0; i < computed.length; i++) {
      evaluators.set(computed[i], compiled.get(i));
    }
    return open(
            project.input(),
            new OutputDemand(read, demand.keyFiltersThrough(columns), demand.ordered()))
        .then(meter, () -> new ProjectStage(columns, evaluators));
  }

  private Flow unnest(Plan.Unnest unnest, OutputDemand demand, OperatorStats meter) {
    int width = unnest.input().fields().size();
    BitSet read = demand.columns().get(0, width);
    unnest.lists().forEach(list -> Exprs.collectColumns(list, read));
    List<Evaluator> lists = Evaluators.compileAll(unnest.lists());
    return open(
            unnest.input(),
            new OutputDemand(read, demand.keyFiltersWithin(0, width), demand.ordered()))
        .then(meter, () -> new UnnestStage(unnest, lists));
  }

  private Flow limit(Plan.Limit limit, OutputDemand demand, OperatorStats meter) {
    long end = limit.offset() + Math.min(limit.count(), Long.MAX_VALUE - limit.offset());
    OutputDemand inOrder = new OutputDemand(demand.columns(), List.of(), true);
    if (limit.input() instanceof Plan.Sort sort && sort.limit() == end && limit.count() > 0) {
      return source(
              meter(sort),
              memory ->
                  SortOperator.run(
                      sort, limit.offset(), inOrder, this, context, meter(sort), memory))
          .then(meter, () -> batch -> batch);
    }
    Supplier<BlockStream> input =
        () -> stream(limit.input(), inOrder, limit.count() == 0 ? 0 : end);
    return source(meter, memory -> new StreamSource(input, limit.offset()));
  }

  private Flow external(Plan.External external, OperatorStats meter) {
    IntFunction<BlockStream> inputs = position -> stream(external.inputs().get(position));
    Supplier<BlockStream> rows = () -> external.source().open(inputs, context.cancellation());
    return source(meter, memory -> new StreamSource(rows, 0));
  }
}
