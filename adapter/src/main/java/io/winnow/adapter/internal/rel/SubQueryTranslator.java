package io.winnow.adapter.internal.rel;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.Translations;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.SharedParts;
import io.winnow.planner.internal.decorrelate.Decorrelator;
import io.winnow.planner.internal.decorrelate.NestedQuery;
import io.winnow.planner.internal.decorrelate.SubQuery;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;

/** Translates Calcite's sub-queries, and has the planner tie them to the outer rows. */
final class SubQueryTranslator {
  private final RowScope scope;
  private final QueryEnvironment environment;
  private final Decorrelator decorrelator;

  SubQueryTranslator(RowScope scope) {
    this.scope = scope;
    this.environment = scope.environment();
    this.decorrelator = new Decorrelator(scope, environment);
  }

  /** Translates one conjunct of a filter. EXISTS, NOT EXISTS and IN become semi and anti joins. */
  Expr conjunct(RexNode rex) {
    boolean negated = rex.getKind() == SqlKind.NOT;
    RexNode test = negated ? ((RexCall) rex).getOperands().get(0) : rex;
    if (!(test instanceof RexSubQuery call)
        || !(call.getKind() == SqlKind.EXISTS || (call.getKind() == SqlKind.IN && !negated))) {
      return scope.translate(rex);
    }
    return SharedParts.toTree(decorrelator.conjunct(values(call), scope.nested(call.rel), negated));
  }

  /** An IN of which only TRUE matters. */
  Expr isIn(RexSubQuery call) {
    return decorrelator.isIn(values(call), scope.nested(call.rel));
  }

  /** They are read several times, so one that is random becomes a column. */
  private List<Expr> values(RexSubQuery call) {
    return call.getOperands().stream().map(scope::translate).map(scope::once).toList();
  }

  Expr translate(RexSubQuery call) {
    List<Expr> values = values(call);
    SubQuery query = scope.nested(call.rel);
    return switch (call.getKind()) {
      case EXISTS -> decorrelator.exists(query);
      case SCALAR_QUERY -> decorrelator.scalar(query);
      case IN -> decorrelator.in(values, query);
      case SOME ->
          decorrelator.some(
              requireNonNull(
                  Translations.comparison(
                      ((SqlQuantifyOperator) call.getOperator()).comparisonKind)),
              values,
              query);
      case ARRAY_QUERY_CONSTRUCTOR, MULTISET_QUERY_CONSTRUCTOR ->
          environment
              .coercion()
              .cast(
                  NestedQuery.listOf(
                      query,
                      environment,
                      TypeMapping.toEngine(call.getType()).child(0).kind() == Kind.STRUCT),
                  TypeMapping.toEngine(call.getType()));
      default ->
          throw new WinnowException(
              SqlState.NOT_SUPPORTED,
              call.getOperator().getName() + " of a sub-query is not supported.");
    };
  }
}
