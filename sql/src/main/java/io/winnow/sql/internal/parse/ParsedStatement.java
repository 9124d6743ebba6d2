package io.winnow.sql.internal.parse;

import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;

/**
 * A query as Calcite's syntax tree.
 *
 * @param operators the stand-ins for wide conditions that the tree calls
 */
public record ParsedStatement(Mode mode, SqlNode query, List<SqlOperator> operators) {
  public enum Mode {
    RUN,
    EXPLAIN,
    EXPLAIN_ANALYZE
  }
}
