package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.plan.Plan;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the inequalities by which a join can search a range of its build rows. They only narrow the
 * pairs: the conjuncts themselves still decide.
 */
final class JoinBounds {
  private static final Expr LEAST = new Expr.Literal(Long.MIN_VALUE, DataType.BIGINT);
  private static final Expr GREATEST = new Expr.Literal(Long.MAX_VALUE, DataType.BIGINT);

  private JoinBounds() {}

  /** At most one bound from above and one from below, as {@link Plan.Join} takes them. */
  static List<Plan.JoinKey> of(List<Expr> conjuncts, BitSet probe, BitSet build) {
    Map<Boolean, Plan.JoinKey> byDirection = new LinkedHashMap<>();
    for (Expr conjunct : conjuncts) {
      boolean firstIsLess =
          Exprs.isCall(conjunct, Op.LESS) || Exprs.isCall(conjunct, Op.LESS_OR_EQUAL);
      boolean firstIsGreater =
          Exprs.isCall(conjunct, Op.GREATER) || Exprs.isCall(conjunct, Op.GREATER_OR_EQUAL);
      if (!(firstIsLess || firstIsGreater)
          || !Exprs.isDeterministic(conjunct)
          || Exprs.callsHost(conjunct)) {
        continue;
      }
      for (int place = 0; place < 2; place++) {
        Expr ofBuild = conjunct.operands().get(place);
        Expr ofProbe = conjunct.operands().get(1 - place);
        if (JoinCondition.isOver(ofBuild, build)
            && JoinCondition.isOver(ofProbe, probe)
            && isOrdered(ofBuild)
            && isOrdered(ofProbe)) {
          boolean buildIsLess = firstIsLess == (place == 0);
          DataType type = JoinCondition.common(ofBuild.type(), ofProbe.type());
          byDirection.putIfAbsent(
              buildIsLess,
              new Plan.JoinKey(
                  word(Exprs.cast(ofProbe, type), buildIsLess, GREATEST, LEAST),
                  word(Exprs.cast(ofBuild, type), buildIsLess, LEAST, GREATEST),
                  false));
        }
      }
    }
    return List.copyOf(byDirection.values());
  }

  private static boolean isOrdered(Expr value) {
    Kind kind = value.type().kind();
    return !kind.isNested() && kind != Kind.OTHER && kind != Kind.NULL;
  }

  /** A row for which the value fails meets every other, so that its guards can decide. */
  private static Expr word(Expr value, boolean ascending, Expr matchingAll, Expr matchingNone) {
    Expr word =
        Functions.call(ascending ? "KEY_ORDER" : "KEY_ORDER_DESCENDING", DataType.BIGINT, value);
    return Evaluators.canFail(value)
        ? either(Exprs.orNull(either(word, matchingNone)), matchingAll)
        : word;
  }

  private static Expr either(Expr value, Expr ifNull) {
    return new Expr.Call(Op.COALESCE, List.of(value, ifNull), DataType.BIGINT);
  }
}
