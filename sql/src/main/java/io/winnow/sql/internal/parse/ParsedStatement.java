package io.winnow.sql.internal.parse;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import java.util.List;
import org.apache.calcite.sql.SqlNode;

/**
 * A query as Calcite's syntax tree. Nothing changes the tree, so it can be bound many times.
 *
 * @param depth about how many levels of recursion a walk over the tree takes
 * @param declaredTypes those that a client gave to the first parameters; NULL's type for none
 */
public record ParsedStatement(
    String sql,
    Mode mode,
    SqlNode query,
    int parameterCount,
    int depth,
    List<DataType> declaredTypes) {
  /** A client may declare more parameters than the statement uses. */
  public ParsedStatement declaring(List<DataType> types) {
    return new ParsedStatement(
        sql, mode, query, Math.max(parameterCount, types.size()), depth, types);
  }

  /**
   * The same error, at its place if it is about reading one of the quoted literals. Such a literal
   * fails only when a row reaches it, long after parsing.
   */
  public WinnowException locate(WinnowException failure) {
    String message = String.valueOf(failure.getMessage());
    if (message.startsWith("Cannot read '")) {
      for (Token token : Lexer.tokens(sql, false, Cancellation.withoutTimeout())) {
        if (token.type() == Token.Type.STRING
            && message.startsWith("Cannot read '" + token.value() + "' as")) {
          return new StatementException(failure.state(), token.position(), message).shownIn(sql);
        }
      }
    }
    return failure;
  }

  public enum Mode {
    RUN,
    EXPLAIN,
    EXPLAIN_ANALYZE
  }
}
