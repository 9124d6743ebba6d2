package io.winnow.sql.internal.parse;

import org.apache.calcite.sql.SqlNode;

/**
 * A query as Calcite's syntax tree. Nothing changes the tree, so it can be bound many times.
 *
 * @param depth about how many levels of recursion a walk over the tree takes
 */
public record ParsedStatement(String sql, Mode mode, SqlNode query, int parameterCount, int depth) {
  public enum Mode {
    RUN,
    EXPLAIN,
    EXPLAIN_ANALYZE
  }
}
