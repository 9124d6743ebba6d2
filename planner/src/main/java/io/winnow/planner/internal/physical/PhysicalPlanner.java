package io.winnow.planner.internal.physical;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.RecursiveRounds;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.logical.SharedRows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns logical nodes into the engine's plan, with each filter as near its table as it may go. */
public final class PhysicalPlanner {
  private static final int MAX_GROWING_NODES = 1000;
  private static final int MIN_UNHELD_ROWS = 100_000;

  private final ColumnAllocator columns;
  private final ColumnUses uses;
  private final Map<String, RecursiveRounds> recursions = new HashMap<>();
  private final Cancellation cancellation;
  private final StrategyLimit strategyLimit;
  private final CardinalityEstimator estimates = new CardinalityEstimator();
  private final JoinPrerequisites prerequisites = new JoinPrerequisites(estimates);

  private PhysicalPlanner(
      ColumnAllocator columns,
      ColumnUses uses,
      FilterStrategy strategy,
      Cancellation cancellation) {
    this.strategyLimit = new StrategyLimit(strategy);
    this.cancellation = cancellation;
    this.columns = columns;
    this.uses = uses;
  }

  public static Plan plan(
      Relation query, ColumnAllocator columns, FilterStrategy strategy, Cancellation cancellation) {
    PhysicalPlanner planner =
        new PhysicalPlanner(columns, new ColumnUses(query), strategy, cancellation);
    Plan plan = planner.plan(query, List.of());
    planner.strategyLimit.check(plan);
    return plan;
  }

  ColumnAllocator columns() {
    return columns;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  /** Whether a part of the query may run twice without anyone noticing. */
  boolean isRepeatable() {
    return uses.isRepeatable();
  }

  JoinPrerequisites prerequisites() {
    return prerequisites;
  }

  CardinalityEstimator estimates() {
    return estimates;
  }

  private Plan plan(Relation relation, List<Expr> conjuncts) {
    return project(
            plan(relation.node(), conjuncts),
            relation.outputs(),
            columns.addFor(relation.outputs()))
        .plan();
  }

  /** The node's rows that pass the conjuncts. */
  PlannedRelation plan(Logical node, List<Expr> conjuncts) {
    cancellation.check();
    if (node instanceof Logical.Select select) {
      strategyLimit.noteWritten(select.conjuncts());
      return plan(select.input(), PlannedRelation.concat(select.conjuncts(), conjuncts));
    }
    if (node instanceof Logical.Join join) {
      strategyLimit.noteWritten(join.conjuncts());
      return JoinPlanner.plan(join, conjuncts, this);
    }
    if (node instanceof Logical.Sort sort) {
      return sort(sort, conjuncts, Long.MAX_VALUE);
    }
    if (node instanceof Logical.Union union) {
      return union(union, conjuncts);
    }
    if (node instanceof Logical.Group group) {
      return group(group, conjuncts);
    }
    if (node instanceof Logical.Compute compute && JoinMarks.areMarks(compute)) {
      return JoinMarks.plan(compute, conjuncts, this);
    }
    if (node instanceof Logical.Compute compute) {
      List<Expr> rest = Conjuncts.normalise(conjuncts);
      PlannedRelation input =
          plan(compute.input(), Conjuncts.takeFor(rest, OutputColumns.of(compute.input())));
      return extend(input, compute.values(), compute.columns()).filter(rest);
    }
    if (node instanceof Logical.Unnest unnest) {
      return unnest(unnest, conjuncts);
    }
    if (node instanceof Logical.Window window) {
      return WindowPlanner.plan(window, conjuncts, this);
    }
    if (node instanceof Logical.Shared reader) {
      return shared(reader, conjuncts);
    }
    if (node instanceof Logical.ForeignScan scan) {
      return foreignScan(scan, conjuncts);
    }
    return unfiltered(node).filter(conjuncts);
  }

  /** Nodes that no filter can pass through. */
  private PlannedRelation unfiltered(Logical node) {
    List<Expr.ColumnRef> own = OutputColumns.own(node);
    if (node instanceof Logical.Scan scan) {
      return new PlannedRelation(new Plan.Scan(scan.table()), own);
    }
    if (node instanceof Logical.Limit limit) {
      long last =
          limit.count() > Long.MAX_VALUE - limit.offset()
              ? Long.MAX_VALUE
              : limit.offset() + limit.count();
      PlannedRelation input =
          limit.input() instanceof Logical.Sort sort
              ? sort(sort, List.of(), last)
              : plan(limit.input(), List.of());
      return input.with(new Plan.Limit(input.plan(), limit.offset(), limit.count()));
    }
    if (node instanceof Logical.Recursion recursion) {
      RecursiveRounds rounds = new RecursiveRounds();
      Plan seed = plan(recursion.seed(), List.of());
      recursions.put(recursion.name(), rounds);
      return new PlannedRelation(
          new Plan.Recursion(
              seed, plan(recursion.step(), List.of()), recursion.distinct(), rounds, fields(own)),
          own);
    }
    if (node instanceof Logical.WorkingTable table) {
      RecursiveRounds rounds = recursions.get(table.name());
      if (rounds == null) {
        throw new WinnowException(
            SqlState.NOT_SUPPORTED, "A recursive query cannot refer to itself in a sub-query.");
      }
      return new PlannedRelation(new Plan.WorkingTable(rounds, fields(own)), own);
    }
    if (node instanceof Logical.Hosted hosted) {
      List<Expr.Literal> arguments =
          hosted.arguments().stream()
              .map(value -> new Expr.Literal(Evaluators.constant(value), value.type()))
              .toList();
      return external(
          hosted.source().apply(arguments),
          hosted.inputs().stream().map(input -> plan(input, List.of())).toList(),
          own);
    }
    List<VectorBlock> blocks =
        node instanceof Logical.Values values
            ? values.blocks()
            : List.of(new VectorBlock(1, List.of()));
    return new PlannedRelation(new Plan.Values(blocks, fields(own)), own);
  }

  private PlannedRelation sort(Logical.Sort sort, List<Expr> conjuncts, long limit) {
    PlannedRelation input = plan(sort.input(), conjuncts);
    List<Plan.SortKey> keys = new ArrayList<>();
    for (OrderKey key : sort.keys()) {
      int position =
          key.value() instanceof Expr.ColumnRef column
              ? input.columns().indexOf(column)
              : input.columns().size();
      if (position == input.columns().size()) {
        input = extend(input, List.of(key.value()), columns.addFor(List.of(key.value())));
      }
      keys.add(new Plan.SortKey(position, key.descending(), key.nullsFirst()));
    }
    return input.with(new Plan.Sort(input.plan(), keys, limit));
  }

  private PlannedRelation union(Logical.Union union, List<Expr> conjuncts) {
    List<Expr> rest = new ArrayList<>(conjuncts);
    List<Expr> pushed =
        Conjuncts.take(
            rest,
            conjunct ->
                union.inputs().stream()
                    .noneMatch(input -> multiplies(conjunct, union.columns(), input.outputs())));
    List<Plan> inputs = new ArrayList<>();
    for (Relation input : union.inputs()) {
      inputs.add(plan(input, substitute(pushed, union.columns(), input.outputs())));
    }
    return new PlannedRelation(new Plan.Union(inputs, fields(union.columns())), union.columns())
        .filter(rest);
  }

  /**
   * Whether a long conjunct would grow. Passed down through many queries, it could double in each.
   */
  private static boolean multiplies(Expr conjunct, List<Expr.ColumnRef> from, List<Expr> to) {
    return Exprs.isLargerThan(conjunct, MAX_GROWING_NODES)
        && Conjuncts.columns(conjunct).stream()
            .anyMatch(column -> Exprs.isLargerThan(replacement(column, from, to), 2));
  }

  private PlannedRelation group(Logical.Group group, List<Expr> conjuncts) {
    List<Expr> rest = Conjuncts.normalise(conjuncts);
    List<Expr.ColumnRef> keyColumns = group.columns().subList(0, group.keys().size());
    BitSet keySet = new BitSet();
    for (int i = 0; i < keyColumns.size(); i++) {
      int key = i;
      keySet.set(keyColumns.get(key).index(), group.sets().stream().allMatch(set -> set.get(key)));
    }
    // Without keys there is a row even when no input passes.
    List<Expr> onKeys = keySet.isEmpty() ? new ArrayList<>() : Conjuncts.takeFor(rest, keySet);
    rest.addAll(Conjuncts.take(onKeys, conjunct -> multiplies(conjunct, keyColumns, group.keys())));
    PlannedRelation input = plan(group.input(), substitute(onKeys, keyColumns, group.keys()));
    List<AggregateCall> calls =
        Logical.Group.mapCalls(group.calls(), PlannedRelation.binder(input.columns()));
    Plan plan =
        ConditionalAggregates.rewrite(
            new Plan.Aggregate(
                input.plan(),
                input.bind(group.keys()),
                group.sets(),
                calls,
                fields(group.columns())));
    return new PlannedRelation(plan, group.columns()).filter(rest);
  }

  private PlannedRelation unnest(Logical.Unnest unnest, List<Expr> conjuncts) {
    List<Expr> rest = Conjuncts.normalise(conjuncts);
    PlannedRelation input =
        plan(unnest.input(), Conjuncts.takeMovable(rest, OutputColumns.of(unnest.input())));
    List<Expr.ColumnRef> outputs = PlannedRelation.concat(input.columns(), unnest.columns());
    return new PlannedRelation(
            new Plan.Unnest(
                input.plan(), input.bind(unnest.lists()), unnest.keepsEmpty(), fields(outputs)),
            outputs)
        .filter(rest);
  }

  /**
   * A reader runs the query for itself if its filter makes that cheaper than its share of one run.
   */
  private PlannedRelation shared(Logical.Shared reader, List<Expr> conjuncts) {
    SharedRows rows = reader.rows();
    Relation query = rows.query();
    Plan.Shared once =
        rows.plan(
            () ->
                new Plan.Shared(
                    plan(query, List.of()), uses.outputsRead(rows), fields(reader.columns())));
    List<Expr> rest = Conjuncts.normalise(conjuncts);
    List<Expr> pushed =
        Conjuncts.take(
            rest,
            conjunct ->
                Conjuncts.isMovable(conjunct)
                    && !multiplies(conjunct, reader.columns(), query.outputs()));
    // Holding the rows of a join that multiplies them costs more than making them again.
    boolean isTooLargeToHold =
        rows.mayBeCopied()
            && estimates.rows(once.input()) > MIN_UNHELD_ROWS
            && estimates.expands(once.input());
    if (isTooLargeToHold || (rows.mayBeCopied() && !pushed.isEmpty())) {
      // Readers differ in cost, and only a copy gets the key filters of the joins above it.
      Plan copy = plan(query, substitute(pushed, reader.columns(), query.outputs()));
      if (isTooLargeToHold
          || estimates.work(copy) * Math.max(2, rows.readers().size() / 2.0)
              < estimates.work(once.input())) {
        return new PlannedRelation(copy, reader.columns()).filter(rest);
      }
    }
    return new PlannedRelation(
            new Plan.Shared(once.input(), once.columns(), fields(reader.columns())),
            reader.columns())
        .filter(conjuncts);
  }

  private PlannedRelation foreignScan(Logical.ForeignScan scan, List<Expr> conjuncts) {
    List<Expr.InSet> hints = new ArrayList<>();
    for (Expr conjunct : Conjuncts.normalise(conjuncts)) {
      if (PlannedRelation.binder(scan.columns()).apply(conjunct) instanceof Expr.InSet test) {
        hints.add(test);
      }
    }
    List<Expr.ColumnRef> wanted =
        read(scan.columns()).isEmpty() ? scan.columns().subList(0, 1) : read(scan.columns());
    RowSource source =
        scan.table().scan(wanted.stream().map(scan.columns()::indexOf).toList(), hints);
    return external(source, List.of(), wanted).filter(conjuncts);
  }

  /** Those of the columns that the query reads anywhere. */
  List<Expr.ColumnRef> read(List<Expr.ColumnRef> available) {
    return available.stream().filter(uses::isRead).toList();
  }

  private PlannedRelation external(
      RowSource source, List<Plan> inputs, List<Expr.ColumnRef> outputs) {
    return new PlannedRelation(new Plan.External(source, inputs, fields(outputs)), outputs);
  }

  private PlannedRelation extend(
      PlannedRelation input, List<Expr> values, List<Expr.ColumnRef> added) {
    return project(
        input,
        PlannedRelation.concat(input.columns(), values),
        PlannedRelation.concat(input.columns(), added));
  }

  PlannedRelation project(PlannedRelation input, List<Expr> values, List<Expr.ColumnRef> outputs) {
    return new PlannedRelation(
        new Plan.Project(input.plan(), input.bind(values), fields(outputs)), outputs);
  }

  private static List<Expr> substitute(
      List<Expr> conjuncts, List<Expr.ColumnRef> from, List<Expr> to) {
    return conjuncts.stream()
        .map(
            conjunct ->
                Exprs.replaceColumns(conjunct, column -> replacement(column.index(), from, to)))
        .toList();
  }

  /** A node's columns are numbered in ascending order. */
  private static Expr replacement(int column, List<Expr.ColumnRef> from, List<Expr> to) {
    return to.get(
        Collections.binarySearch(
            from,
            new Expr.ColumnRef(column, DataType.NULL),
            Comparator.comparingInt(Expr.ColumnRef::index)));
  }

  List<Field> fields(List<Expr.ColumnRef> outputs) {
    return outputs.stream().map(column -> columns.field(column.index())).toList();
  }
}
