package io.winnow.sql.internal.parse;

import org.apache.calcite.sql.SqlNode;

/** A query as Calcite's syntax tree. Nothing changes the tree, so it can be bound many times. */
public record ParsedStatement(String sql, Mode mode, SqlNode query, int parameterCount) {
  public enum Mode {
    RUN,
    EXPLAIN,
    EXPLAIN_ANALYZE
  }
}
