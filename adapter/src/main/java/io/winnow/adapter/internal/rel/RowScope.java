package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.rex.RexScope;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.planner.internal.decorrelate.OuterRows;
import io.winnow.planner.internal.decorrelate.SubQuery;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;

/**
 * The rows that one operator's expressions see. A sub-query or a window function in them adds to
 * those rows, so take {@link #node()} after translating.
 */
final class RowScope implements RexScope, OuterRows {
  /** Each join nests the plan deeper. Further sub-queries run on their own. */
  private static final int MAX_JOINS = 64;

  private final RelTranslator translator;
  private final List<Expr> inputs;
  private final Map<RexNode, Expr> translated = new HashMap<>();
  private final Map<RexNode, Expr> memberships = new HashMap<>();
  private final boolean mayJoin;
  private boolean isFilter;
  private final PendingWindows windows = new PendingWindows();
  private Logical node;
  private int joins;
  private Set<CorrelationId> variables = Set.of();

  /**
   * @param mayJoin false where the expression is over pairs of rows, as in an outer join's
   *     condition
   */
  RowScope(RelTranslator translator, Relation input, boolean mayJoin) {
    this.translator = translator;
    this.inputs = input.outputs();
    this.node = input.node();
    this.mayJoin = mayJoin;
  }

  /** Names the variables through which sub-queries read these rows. */
  RowScope declaring(Set<CorrelationId> declared) {
    variables = declared;
    return this;
  }

  static RowScope ofFilter(RelTranslator translator, Relation input) {
    RowScope scope = new RowScope(translator, input, true);
    scope.isFilter = true;
    return scope;
  }

  @Override
  public boolean isFilter() {
    return isFilter;
  }

  @Override
  public Logical node() {
    node = windows.addTo(node);
    return node;
  }

  @Override
  public void setNode(Logical newNode) {
    node = newNode;
    joins += newNode instanceof Logical.Join ? 1 : 0;
  }

  @Override
  public boolean mayJoin() {
    return mayJoin && joins < MAX_JOINS;
  }

  PendingWindows windows() {
    return windows;
  }

  /** For a value that is read several times: one that is random becomes a column. */
  Expr once(Expr value) {
    if (!mayJoin || Exprs.isDeterministic(value)) {
      return value;
    }
    List<Expr.ColumnRef> column = environment().columns().addFor(List.of(value));
    setNode(new Logical.Compute(node(), List.of(value), column));
    return column.get(0);
  }

  QueryEnvironment environment() {
    return translator.environment();
  }

  Expr translate(RexNode rex) {
    return environment().expressions().translate(rex, this);
  }

  /** An IN of which only TRUE matters. */
  Expr isIn(RexSubQuery call) {
    return memberships.computeIfAbsent(call, unused -> new SubQueryTranslator(this).isIn(call));
  }

  /** A query that may refer to these rows. */
  SubQuery nested(RelNode query) {
    int firstColumn = environment().columns().next();
    return new SubQuery(translator.translateCorrelated(query, variables, inputs), firstColumn);
  }

  @Override
  public Expr input(int index) {
    return inputs.get(index);
  }

  @Override
  public Expr parameter(RexDynamicParam parameter) {
    return environment().parameter(parameter);
  }

  @Override
  public Expr eachOf(Expr list) {
    if (!mayJoin) {
      return RexScope.super.eachOf(list);
    }
    ColumnAllocator columns = environment().columns();
    Expr.ColumnRef element = columns.add("element", list.type().child(0));
    setNode(
        new Logical.Unnest(
            node(),
            List.of(list),
            false,
            List.of(element, columns.add("ordinality", DataType.INTEGER))));
    return element;
  }

  @Override
  public Expr relational(RexNode rex) {
    if (rex instanceof RexFieldAccess access) {
      return translator.outerValue(access);
    }
    Expr value = translated.get(rex);
    if (value == null) {
      if (rex instanceof RexSubQuery subQuery) {
        value = new SubQueryTranslator(this).translate(subQuery);
      } else if (rex instanceof RexOver over) {
        value = WindowTranslator.translate(over, this);
      } else {
        throw new WinnowException(
            SqlState.NOT_SUPPORTED, "The expression " + rex + " is not supported.");
      }
      translated.put(rex, value);
    }
    return value;
  }
}
