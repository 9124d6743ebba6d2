package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import java.util.List;
import org.apache.calcite.sql.SqlOperator;

/** The functions that give a regular expression's matches. */
public final class RegexFunctions {
  private static final DataType MATCH = DataType.list(DataType.TEXT);

  private static final EngineFunction MATCHES =
      EngineFunction.typed(
          "REGEXP_MATCHES",
          binding -> EngineFunction.isPostgres(binding) ? MATCH : DataType.BOOLEAN,
          1,
          c -> c.isPostgres() ? matches(c) : c.call(Op.REGEXP_LIKE, c.allAs(DataType.TEXT)),
          CHARACTER,
          CHARACTER,
          CHARACTER);

  static final List<EngineFunction> OWN =
      List.of(
          MATCHES,
          EngineFunction.typed(
              "REGEXP_MATCH",
              binding -> MATCH,
              1,
              c -> c.call(Op.ITEM, matches(c), new Expr.Literal(1L, DataType.BIGINT)),
              CHARACTER,
              CHARACTER,
              CHARACTER));

  private RegexFunctions() {}

  /** Whether the call translates to a list, and stands for one row for each of its elements. */
  public static boolean givesRows(SqlOperator operator, Invocation c) {
    return c.isPostgres() && operator.equals(MATCHES);
  }

  private static Expr matches(Invocation c) {
    return matches(c, c.count() > 2 ? c.text(2) : Exprs.text(""));
  }

  private static Expr matches(Invocation c, Expr flags) {
    return new Expr.Call(
        Op.REGEXP_MATCHES, List.of(c.text(0), c.text(1), flags), DataType.list(MATCH));
  }
}
