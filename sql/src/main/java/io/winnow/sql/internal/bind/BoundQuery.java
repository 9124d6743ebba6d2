package io.winnow.sql.internal.bind;

import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/**
 * A query's rows.
 *
 * @param names of its columns, which may repeat
 * @param untyped by column, the quoted literals and parameters that a set operation may yet type
 */
record BoundQuery(RelNode rel, List<String> names, Map<Integer, RexNode> untyped) {
  BoundQuery(RelNode rel, List<String> names) {
    this(rel, names, Map.of());
  }

  int width() {
    return names.size();
  }

  RelDataType type(int column) {
    return rel.getRowType().getFieldList().get(column).getType();
  }

  RexNode value(int column) {
    RexNode literal = untyped.get(column);
    return literal != null ? literal : AlgebraFactory.column(rel, column);
  }

  /** With other names for its first columns. */
  static List<String> renamed(List<String> names, List<SqlNode> aliases, SqlIdentifier table) {
    if (aliases.size() > names.size()) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          aliases.get(names.size()),
          "'"
              + table
              + "' has "
              + names.size()
              + " column(s), but "
              + aliases.size()
              + " are named.");
    }
    List<String> renamed = new ArrayList<>(names);
    for (int i = 0; i < aliases.size(); i++) {
      renamed.set(i, ((SqlIdentifier) aliases.get(i)).getSimple());
    }
    return renamed;
  }
}
