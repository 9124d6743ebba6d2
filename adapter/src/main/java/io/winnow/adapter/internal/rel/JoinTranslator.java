package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.convention.WinnowFilter;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.planner.internal.decorrelate.NestedQuery;
import io.winnow.planner.internal.decorrelate.SubQuery;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.jspecify.annotations.Nullable;

/** Translates joins, LATERAL and UNNEST. */
final class JoinTranslator {
  private final RelTranslator translator;

  JoinTranslator(RelTranslator translator) {
    this.translator = translator;
  }

  Relation join(Join join, Set<CorrelationId> variables) {
    JoinRelType type = join.getJoinType();
    if (type == JoinRelType.ASOF || type == JoinRelType.LEFT_ASOF) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "ASOF JOIN is not supported. Use a LATERAL sub-query with ORDER BY and LIMIT 1.");
    }
    Relation left = side(join.getLeft(), type.generatesNullsOnLeft());
    Relation right = side(join.getRight(), type.generatesNullsOnRight());
    Relation pairs =
        both(
            new Logical.Join(Logical.JoinType.INNER, left.node(), right.node(), List.of()),
            left,
            right);
    if (type == JoinRelType.INNER
        && hasSubQuery(join.getCondition(), Collections.newSetFromMap(new IdentityHashMap<>()))) {
      return translator.filter(pairs, WinnowFilter.toTree(join.getCondition()), variables);
    }
    List<Expr> conjuncts =
        List.of(
            new RowScope(translator, pairs, false)
                .declaring(variables)
                .translate(join.getCondition()));
    if (type == JoinRelType.RIGHT) {
      return pairs.withNode(
          new Logical.Join(Logical.JoinType.LEFT, right.node(), left.node(), conjuncts));
    }
    Logical node =
        new Logical.Join(
            Logical.JoinType.valueOf(type.name()), left.node(), right.node(), conjuncts);
    return type.projectsRight() ? pairs.withNode(node) : left.withNode(node);
  }

  /** Calcite's own search visits an operand once for each of its uses. */
  private static boolean hasSubQuery(RexNode node, Set<RexNode> visited) {
    if (node instanceof RexFieldAccess access) {
      return hasSubQuery(access.getReferenceExpr(), visited);
    }
    return node instanceof RexSubQuery
        || (node instanceof RexCall call
            && visited.add(call)
            && call.getOperands().stream().anyMatch(operand -> hasSubQuery(operand, visited)));
  }

  private Relation side(RelNode input, boolean mayBeAbsent) {
    int firstColumn = translator.environment().columns().next();
    Relation relation = translator.translate(input);
    return mayBeAbsent ? asOwnColumns(new SubQuery(relation, firstColumn)) : relation;
  }

  /**
   * A value such as 1 or COALESCE(x, 0) must be computed below an outer join, so that it can be
   * NULL.
   */
  private Relation asOwnColumns(SubQuery side) {
    return translator.computeNow(
        side.relation(), value -> !(value instanceof Expr.ColumnRef) || side.readsOuter(value));
  }

  Relation lateral(Correlate correlate) {
    Relation left = translator.translate(correlate.getLeft());
    SubQuery query =
        new RowScope(translator, left, true)
            .declaring(correlate.getVariablesSet())
            .nested(correlate.getRight());
    boolean outer = correlate.getJoinType() == JoinRelType.LEFT;
    Logical grafted = graft(query.relation().node(), left.node(), outer);
    if (grafted != null
        && (!outer || query.relation().outputs().stream().allMatch(v -> isElement(v, query)))) {
      return both(grafted, left, query.relation());
    }
    Relation right = outer ? asOwnColumns(query) : query.relation();
    SubQuery.Detached rows = query.with(right.node(), right.outputs()).detach();
    if (rows != null) {
      Logical.JoinType type = outer ? Logical.JoinType.LEFT : Logical.JoinType.INNER;
      return both(new Logical.Join(type, left.node(), rows.node(), rows.conjuncts()), left, right);
    }
    Relation unnested =
        unnest(
            left.node(),
            List.of(NestedQuery.listOf(query, translator.environment(), true)),
            outer,
            false);
    return both(unnested.node(), left, unnested);
  }

  private static boolean isElement(Expr value, SubQuery query) {
    return Exprs.isCall(value, Op.FIELD)
        ? isElement(value.operands().get(0), query)
        : value instanceof Expr.ColumnRef && !query.readsOuter(value);
  }

  /**
   * The nodes over the outer rows in place of their single row; null if they are not row by row.
   */
  private static @Nullable Logical graft(Logical node, Logical outerRows, boolean outer) {
    if (node instanceof Logical.Unnest unnest && unnest.input() instanceof Logical.Unit) {
      return new Logical.Unnest(outerRows, unnest.lists(), outer, unnest.columns());
    }
    if (node instanceof Logical.Select select && !outer) {
      Logical input = graft(select.input(), outerRows, false);
      return input == null ? null : new Logical.Select(input, select.conjuncts());
    }
    return node instanceof Logical.Unit && !outer ? outerRows : null;
  }

  Relation unnest(Uncollect uncollect) {
    Relation input = translator.translate(uncollect.getInput());
    return unnest(input.node(), input.outputs(), false, uncollect.withOrdinality);
  }

  private Relation unnest(
      Logical input, List<Expr> lists, boolean keepsEmpty, boolean withPosition) {
    ColumnAllocator columns = translator.environment().columns();
    List<Expr.ColumnRef> added = new ArrayList<>();
    List<Expr> outputs = new ArrayList<>();
    for (Expr list : lists) {
      DataType type = list.type();
      if (type.kind() != Kind.LIST && type.kind() != Kind.MAP) {
        throw new WinnowException(
            SqlState.TYPE_MISMATCH, "UNNEST needs an array or a map, not " + type + ".");
      }
      DataType elementType =
          type.kind() == Kind.MAP ? DataType.struct(type.children()) : type.child(0);
      Expr.ColumnRef element = columns.add("element", elementType);
      added.add(element);
      if (elementType.kind() == Kind.STRUCT) {
        IntStream.range(0, elementType.children().size())
            .forEach(i -> outputs.add(Exprs.field(element, i)));
      } else {
        outputs.add(element);
      }
    }
    added.add(columns.add("ordinality", DataType.INTEGER));
    if (withPosition) {
      outputs.add(added.get(lists.size()));
    }
    return new Relation(new Logical.Unnest(input, lists, keepsEmpty, added), outputs);
  }

  private static Relation both(Logical node, Relation left, Relation right) {
    return new Relation(
        node, Stream.concat(left.outputs().stream(), right.outputs().stream()).toList());
  }
}
