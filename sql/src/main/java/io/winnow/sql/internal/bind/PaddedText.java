package io.winnow.sql.internal.bind;

import io.winnow.core.internal.type.Kind;
import java.util.List;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * A database's CHAR(n), whose trailing spaces mean nothing. It is read without them, and gets them
 * back only where it is a column of the result.
 */
final class PaddedText {
  private PaddedText() {}

  static boolean is(RexNode value) {
    return value.getType().getSqlTypeName() == SqlTypeName.CHAR
        && value.getType().getPrecision() > 0;
  }

  /** A literal or a parameter that is compared with such text loses its trailing spaces too. */
  static RexNode meeting(RexNode value, RexNode other, SqlNode place, Scope scope) {
    boolean isConstant = TermFactory.quoted(value) != null || value instanceof RexDynamicParam;
    return is(other) && isConstant && TermFactory.kindOf(value) == Kind.TEXT
        ? FunctionBinder.builtIn("RTRIM", List.of(value), place, scope)
        : value;
  }

  static BoundQuery padResults(BoundQuery query, SqlNode place, Scope scope) {
    List<RexNode> values = AlgebraFactory.columns(query.rel(), query.width());
    if (values.stream().noneMatch(PaddedText::is)) {
      return query;
    }
    values.replaceAll(
        value ->
            is(value)
                ? FunctionBinder.builtIn(
                    "RPAD",
                    List.of(value, scope.terms().integer(value.getType().getPrecision())),
                    place,
                    scope)
                : value);
    return new BoundQuery(scope.algebra().project(query.rel(), values), query.names());
  }
}
