package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.convention.WinnowAggregate;
import io.winnow.adapter.internal.convention.WinnowCorrelate;
import io.winnow.adapter.internal.convention.WinnowFilter;
import io.winnow.adapter.internal.convention.WinnowJoin;
import io.winnow.adapter.internal.convention.WinnowProject;
import io.winnow.adapter.internal.convention.WinnowRepeatUnion;
import io.winnow.adapter.internal.convention.WinnowSort;
import io.winnow.adapter.internal.convention.WinnowUncollect;
import io.winnow.adapter.internal.convention.WinnowValues;
import io.winnow.adapter.internal.rule.LightPlanner;
import io.winnow.adapter.internal.types.Literals;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.SharedParts;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.TableSpool;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.schema.TransientTable;
import org.apache.calcite.sql.SqlKind;

/** Turns Calcite's relational algebra, with the parameters of one execution, into logical nodes. */
public final class RelTranslator {
  /** Nested select lists could otherwise double an expression at each level. */
  private static final int MAX_INLINED_NODES = 100;

  private final QueryEnvironment environment;
  private final LightPlanner planner = new LightPlanner();
  private final WithTranslator withQueries = new WithTranslator(this);
  private final JoinTranslator joins = new JoinTranslator(this);
  private final Map<CorrelationId, List<Expr>> outerRows = new HashMap<>();
  private int subQueryDepth;

  private RelTranslator(QueryEnvironment environment) {
    this.environment = environment;
  }

  /** The query's rows, with the types that it was validated to have. */
  public static Relation translate(RelRoot root, QueryEnvironment environment) {
    Relation all = new RelTranslator(environment).translate(root.rel);
    List<Expr> selected = root.fields.leftList().stream().map(all.outputs()::get).toList();
    return SetOperationTranslator.conform(
        new Relation(all.node(), selected), root.validatedRowType, environment);
  }

  /** The rows of a subtree that a host's planner has moved into the engine. */
  public static Relation translate(RelNode root, QueryEnvironment environment) {
    return new RelTranslator(environment).translate(root);
  }

  QueryEnvironment environment() {
    return environment;
  }

  /** Only the rules bring an operator into the engine. One that has no rule stays Calcite's. */
  Relation translate(RelNode operator) {
    if (operator instanceof WithQuery query) {
      return withQueries.read(query, subQueryDepth > 0);
    }
    RelNode rel = planner.plan(operator);
    Set<CorrelationId> variables = operator.getVariablesSet();
    if (rel instanceof WinnowProject project) {
      RowScope scope = new RowScope(this, operand(project.getInput()), true).declaring(variables);
      List<Expr> values = project.getProjects().stream().map(scope::translate).toList();
      return computeNow(new Relation(scope.node(), values), value -> !Exprs.isDeterministic(value));
    }
    if (rel instanceof WinnowFilter filter) {
      return filter(operand(filter.getInput()), filter.tree(), variables);
    }
    if (rel instanceof WinnowAggregate aggregate) {
      return AggregateTranslator.translate(aggregate, translate(aggregate.getInput()), environment);
    }
    if (rel instanceof SetOp operation) {
      return SetOperationTranslator.translate(
          operation, rel.getInputs().stream().map(this::translate).toList(), environment);
    }
    if (rel instanceof WinnowSort sort) {
      return sort(sort);
    }
    if (rel instanceof WinnowJoin join) {
      return joins.join(join, variables);
    }
    if (rel instanceof WinnowCorrelate correlate) {
      return joins.lateral(correlate);
    }
    if (rel instanceof WinnowUncollect uncollect) {
      return joins.unnest(uncollect);
    }
    if (rel instanceof WinnowValues values) {
      return values(values);
    }
    if (rel instanceof WinnowRepeatUnion union) {
      return recursion(union);
    }
    return rel instanceof TableScan scan ? scan(scan) : hosted(rel);
  }

  private Relation operand(RelNode input) {
    return computeNow(translate(input), value -> Exprs.isLargerThan(value, MAX_INLINED_NODES));
  }

  /** Makes columns of the chosen outputs, so that each is computed once and at this place. */
  Relation computeNow(Relation relation, Predicate<Expr> chosen) {
    List<Expr> values = new ArrayList<>();
    List<Expr.ColumnRef> added = new ArrayList<>();
    List<Expr> outputs = new ArrayList<>(relation.outputs());
    for (int i = 0; i < outputs.size(); i++) {
      if (chosen.test(outputs.get(i))) {
        values.add(outputs.get(i));
        added.addAll(environment.columns().addFor(List.of(outputs.get(i))));
        outputs.set(i, added.get(added.size() - 1));
      }
    }
    return values.isEmpty()
        ? relation
        : new Relation(new Logical.Compute(relation.node(), values, added), outputs);
  }

  Relation filter(Relation input, PredicateTree<RexNode> tree, Set<CorrelationId> variables) {
    RowScope scope = RowScope.ofFilter(this, input).declaring(variables);
    SubQueryTranslator subQueries = new SubQueryTranslator(scope);
    List<Expr> conjuncts = new ArrayList<>();
    for (PredicateTree<RexNode> term :
        tree instanceof PredicateTree.And ? tree.children() : List.of(tree)) {
      conjuncts.add(
          term instanceof PredicateTree.Leaf<RexNode> leaf
              ? subQueries.conjunct(leaf.test())
              : SharedParts.toTree(condition(term, scope, new IdentityHashMap<>(), true)));
    }
    return input.withNode(new Logical.Select(scope.node(), conjuncts));
  }

  /**
   * @param isPositive whether there is no NOT above it, so that NULL counts as FALSE
   */
  private Expr condition(
      PredicateTree<RexNode> tree, RowScope scope, Map<RexNode, Expr> done, boolean isPositive) {
    if (isPositive
        && tree instanceof PredicateTree.Leaf<RexNode> leaf
        && leaf.test() instanceof RexSubQuery call
        && call.getKind() == SqlKind.IN) {
      return scope.isIn(call);
    }
    if (tree instanceof PredicateTree.Leaf<RexNode> leaf) {
      return environment
          .coercion()
          .cast(environment.expressions().translate(leaf.test(), scope, done), DataType.BOOLEAN);
    }
    List<Expr> operands = new ArrayList<>(tree.children().size());
    for (PredicateTree<RexNode> child : tree.children()) {
      operands.add(
          condition(child, scope, done, isPositive && !(tree instanceof PredicateTree.Not)));
    }
    Op op =
        tree instanceof PredicateTree.And
            ? Op.AND
            : tree instanceof PredicateTree.Or ? Op.OR : Op.NOT;
    return new Expr.Call(op, operands, DataType.BOOLEAN);
  }

  /** Translates a query in which the variables stand for a row with the given values. */
  Relation translateCorrelated(RelNode query, Set<CorrelationId> declared, List<Expr> row) {
    // A host's rules drop the declarations. Its search takes exponential time on chains of WITH.
    Set<CorrelationId> variables =
        new HashSet<>(
            environment.expressions().inHost() ? RelOptUtil.getVariablesUsed(query) : declared);
    variables.removeAll(outerRows.keySet());
    variables.forEach(variable -> outerRows.put(variable, row));
    subQueryDepth++;
    Relation relation = translate(query);
    subQueryDepth--;
    outerRows.keySet().removeAll(variables);
    return relation;
  }

  Expr outerValue(RexFieldAccess access) {
    List<Expr> row = outerRows.get(((RexCorrelVariable) access.getReferenceExpr()).id);
    if (row == null || access.getField().getIndex() >= row.size()) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "A sub-query cannot refer to the outer column \""
              + access.getField().getName()
              + "\" from there.");
    }
    return row.get(access.getField().getIndex());
  }

  private Relation sort(Sort sort) {
    Relation input = translate(sort.getInput());
    Logical node = input.node();
    List<OrderKey> keys = new ArrayList<>();
    for (RelFieldCollation key : sort.getCollation().getFieldCollations()) {
      keys.add(
          orderKey(input.outputs().get(key.getFieldIndex()), key.direction, key.nullDirection));
    }
    node = keys.isEmpty() ? node : new Logical.Sort(node, keys);
    if (sort.offset != null || sort.fetch != null) {
      RowScope scope = new RowScope(this, input, false);
      long offset = sort.offset == null ? 0 : rowCount(scope.translate(sort.offset), "OFFSET", 0);
      long count =
          sort.fetch == null
              ? Long.MAX_VALUE
              : rowCount(scope.translate(sort.fetch), "LIMIT", Long.MAX_VALUE);
      node = new Logical.Limit(node, offset, count);
    }
    return input.withNode(node);
  }

  static OrderKey orderKey(
      Expr value, RelFieldCollation.Direction direction, RelFieldCollation.NullDirection nulls) {
    boolean nullsFirst =
        nulls == RelFieldCollation.NullDirection.UNSPECIFIED
            ? direction.isDescending()
            : nulls == RelFieldCollation.NullDirection.FIRST;
    return new OrderKey(TypeCoercion.ordered(value), direction.isDescending(), nullsFirst);
  }

  static long rowCount(Expr constant, String clause, long ifNull) {
    Long count = (Long) Evaluators.constant(Exprs.cast(constant, DataType.BIGINT));
    if (count != null && count < 0) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT, clause + " is " + count + ", but must not be negative.");
    }
    return count == null ? ifNull : count;
  }

  private Relation values(Values values) {
    List<Field> fields = TypeMapping.fields(values.getRowType());
    List<List<Expr>> rows = new ArrayList<>();
    for (List<RexLiteral> tuple : values.getTuples()) {
      rows.add(
          IntStream.range(0, tuple.size())
              .mapToObj(i -> Exprs.cast(Literals.of(tuple.get(i)), fields.get(i).type()))
              .toList());
    }
    if (rows.size() == 1) {
      return new Relation(new Logical.Unit(), rows.get(0));
    }
    List<Expr.ColumnRef> columns = environment.columns().addAll(fields);
    List<VectorBlock> blocks =
        BoxedRows.toBlocks(
            fields,
            rows.stream().map(row -> row.stream().map(Evaluators::constant).toList()).iterator());
    return Relation.of(new Logical.Values(blocks, columns), columns);
  }

  private Relation recursion(RepeatUnion union) {
    TableSpool seed = (TableSpool) union.getSeedRel();
    Relation first =
        SetOperationTranslator.conform(translate(seed.getInput()), union.getRowType(), environment);
    subQueryDepth++;
    Relation step =
        SetOperationTranslator.conform(
            translate(union.getIterativeRel().getInput(0)), union.getRowType(), environment);
    subQueryDepth--;
    List<Expr.ColumnRef> columns =
        environment.columns().addAll(TypeMapping.fields(union.getRowType()));
    String name = seed.getTable().getQualifiedName().toString();
    return Relation.of(new Logical.Recursion(name, first, step, !union.all, columns), columns);
  }

  private Relation scan(TableScan scan) {
    Table table = environment.table(scan);
    List<Expr.ColumnRef> columns =
        environment
            .columns()
            .addAll(table != null ? table.fields() : TypeMapping.fields(scan.getRowType()));
    if (table != null) {
      environment.expressions().farColumns().add(table, columns);
      return Relation.of(new Logical.Scan(table, columns), columns);
    }
    return Relation.of(
        scan.getTable().unwrap(TransientTable.class) != null
            ? new Logical.WorkingTable(scan.getTable().getQualifiedName().toString(), columns)
            : new Logical.ForeignScan(environment.foreignTable(scan), columns),
        columns);
  }

  /**
   * Leaves the operator to Calcite, with each parameter and outer value as a parameter of its own.
   */
  private Relation hosted(RelNode rel) {
    List<Relation> inputs = rel.getInputs().stream().map(this::translate).toList();
    List<Expr> arguments = new ArrayList<>();
    RowScope scope = new RowScope(this, new Relation(new Logical.Unit(), List.of()), false);
    RelNode operator =
        rel.accept(
            new RexShuttle() {
              @Override
              public RexNode visitDynamicParam(RexDynamicParam parameter) {
                return argument(parameter);
              }

              @Override
              public RexNode visitFieldAccess(RexFieldAccess access) {
                return access.getReferenceExpr() instanceof RexCorrelVariable
                    ? argument(access)
                    : super.visitFieldAccess(access);
              }

              private RexNode argument(RexNode value) {
                arguments.add(scope.translate(value));
                return new RexDynamicParam(value.getType(), arguments.size() - 1);
              }
            });
    List<Expr.ColumnRef> columns =
        environment.columns().addAll(TypeMapping.fields(rel.getRowType()));
    return Relation.of(
        new Logical.Hosted(
            environment.host(operator, columns.stream().map(Expr::type).toList()),
            arguments,
            inputs,
            columns),
        columns);
  }
}
