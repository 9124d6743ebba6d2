package io.winnow.planner.internal.explain;

import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.function.SqlText;
import io.winnow.predicates.PredicateTree;
import java.util.List;

/** A predicate tree as SQL on one line. */
public final class TreeText {
  private TreeText() {}

  public static String of(PredicateTree<Expr> tree, List<Field> fields) {
    return SqlText.of(Conditions.toExpr(tree), names(fields));
  }

  static List<String> names(List<Field> fields) {
    return fields.stream().map(Field::name).toList();
  }
}
