package io.winnow.adapter.internal.rex;

import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.JsonReading;
import io.winnow.engine.internal.function.JsonReading.Answer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Lets the engine read the common documents for the standard's JSON functions, which Calcite
 * compiles.
 */
final class StandardJson {
  private static final Map<SqlOperator, Answer> ANSWERS =
      Map.of(
          SqlStdOperatorTable.JSON_VALUE, Answer.SCALAR,
          SqlStdOperatorTable.JSON_QUERY, Answer.CONTAINER,
          SqlStdOperatorTable.JSON_EXISTS, Answer.EXISTS,
          SqlStdOperatorTable.IS_JSON_VALUE, Answer.IS_VALID,
          SqlLibraryOperators.JSON_TYPE, Answer.TYPE,
          SqlLibraryOperators.JSON_LENGTH, Answer.LENGTH,
          SqlLibraryOperators.JSON_KEYS, Answer.KEYS);

  /** JSON_QUERY always has its clauses among its operands. These are the defaults. */
  private static final List<Expr> PLAIN_QUERY =
      Stream.of("WITHOUT_ARRAY", "NULL", "NULL").<Expr>map(Exprs::text).toList();

  private StandardJson() {}

  /** The compiled function itself, unless the call has a constant path and no further clause. */
  static RowFunction readInEngine(RexCall call, List<Expr> operands, RowFunction compiled) {
    Answer answer = ANSWERS.get(call.getOperator());
    if (answer == null
        || FunctionCompiler.isInlined(call.getOperands().get(0))
        || operands.get(0).type().kind() != Kind.TEXT) {
      return compiled;
    }
    boolean takesPath =
        answer == Answer.SCALAR || answer == Answer.CONTAINER || answer == Answer.EXISTS;
    if (!takesPath) {
      return operands.size() == 1 ? JsonReading.atPath(answer, "$", compiled) : compiled;
    }
    List<Expr> clauses = operands.subList(2, operands.size());
    boolean isPlain =
        (clauses.isEmpty() || clauses.equals(PLAIN_QUERY))
            && (answer == Answer.EXISTS || SqlTypeUtil.isCharacter(call.getType()));
    return isPlain
            && operands.get(1) instanceof Expr.Literal literal
            && literal.value() instanceof String path
        ? JsonReading.atPath(answer, path.replaceFirst("^(lax|strict) ", ""), compiled)
        : compiled;
  }
}
