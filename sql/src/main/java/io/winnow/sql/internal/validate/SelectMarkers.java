package io.winnow.sql.internal.validate;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.sql.internal.parse.Clauses;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlStarExclude;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** Replaces the markers that {@link Clauses} leaves in a query with standard clauses, in place. */
final class SelectMarkers {
  private SelectMarkers() {}

  /** Takes a query whose ORDER BY is still a node around it. */
  static void expandSelectList(SqlNode query) {
    SqlNode body = query instanceof SqlOrderBy ordered ? ordered.query : query;
    if ((body instanceof SqlWith with ? with.body : body) instanceof SqlSelect select) {
      excludeColumns(select.getSelectList());
      if (is(select.getSelectList().get(0), Clauses.DISTINCT_ON)) {
        keepFirstRows(
            select, query instanceof SqlOrderBy ordered ? ordered.orderList : SqlNodeList.EMPTY);
      }
    }
  }

  /** Takes a query whose functions have been looked up. */
  static void expandGroupBy(SqlSelect select) {
    SqlNodeList group = select.getGroup();
    if (group == null || group.size() != 1 || !is(group.get(0), Clauses.GROUP_BY_ALL)) {
      return;
    }
    SqlParserPos position = group.get(0).getParserPosition();
    SqlNodeList keys = new SqlNodeList(position);
    for (int ordinal = 1; ordinal <= select.getSelectList().size(); ordinal++) {
      SqlNode item = item(select, ordinal);
      if (!Nodes.aggregates(item) && !(item instanceof SqlLiteral)) {
        keys.add(SqlLiteral.createExactNumeric(Integer.toString(ordinal), position));
      }
    }
    select.setGroupBy(keys);
  }

  private static void excludeColumns(SqlNodeList items) {
    for (int i = items.size() - 1; i > 0; i--) {
      if (is(items.get(i), Clauses.EXCLUDE_COLUMNS)
          && items.get(i - 1) instanceof SqlIdentifier star) {
        List<SqlNode> columns = ((SqlCall) items.remove(i)).getOperandList();
        if (!columns.stream().allMatch(SqlIdentifier.class::isInstance)) {
          throw new WinnowException(SqlState.SYNTAX_ERROR, "EXCLUDE takes only names of columns.");
        }
        SqlParserPos position = star.getParserPosition();
        items.set(i - 1, new SqlStarExclude(position, star, new SqlNodeList(columns, position)));
      }
    }
  }

  private static void keepFirstRows(SqlSelect select, SqlNodeList order) {
    if (select.getQualify() != null) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "A query cannot have both DISTINCT ON and QUALIFY. Nest one in another.");
    }
    SqlCall marker = (SqlCall) select.getSelectList().remove(0);
    SqlParserPos position = marker.getParserPosition();
    SqlWindow window =
        SqlWindow.create(
            null,
            null,
            values(marker.getOperandList(), select),
            values(order, select),
            SqlLiteral.createBoolean(false, position),
            null,
            null,
            null,
            position);
    SqlNode number =
        SqlStdOperatorTable.OVER.createCall(
            position, SqlStdOperatorTable.ROW_NUMBER.createCall(position), window);
    select.setQualify(
        SqlStdOperatorTable.EQUALS.createCall(
            position, number, SqlLiteral.createExactNumeric("1", position)));
  }

  private static SqlNodeList values(List<SqlNode> keys, SqlSelect select) {
    return new SqlNodeList(
        keys.stream().map(key -> value(key, select)).toList(), SqlParserPos.ZERO);
  }

  /** A copy of a key, with an alias or a position replaced by what it stands for. */
  private static SqlNode value(SqlNode key, SqlSelect select) {
    if (Nodes.hasDirection(key)) {
      SqlCall direction = (SqlCall) key;
      return direction
          .getOperator()
          .createCall(key.getParserPosition(), value(direction.operand(0), select));
    }
    if (key instanceof SqlNumericLiteral ordinal && ordinal.isInteger()) {
      return Nodes.copy(item(select, ordinal.intValue(true)));
    }
    for (SqlNode item : select.getSelectList()) {
      if (key instanceof SqlIdentifier name
          && name.isSimple()
          && name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(item))) {
        return Nodes.copy(SqlUtil.stripAs(item));
      }
    }
    return Nodes.copy(key);
  }

  private static SqlNode item(SqlSelect select, int ordinal) {
    List<SqlNode> items = select.getSelectList();
    if (items.stream().limit(ordinal).anyMatch(SelectMarkers::isStar)) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "GROUP BY ALL, and DISTINCT ON with positions, need the columns listed in place of *.");
    }
    if (ordinal < 1 || ordinal > items.size()) {
      throw new WinnowException(
          SqlState.INVALID_QUERY, "The select list has no column " + ordinal + ".");
    }
    return SqlUtil.stripAs(items.get(ordinal - 1));
  }

  private static boolean isStar(SqlNode item) {
    return item instanceof SqlStarExclude || (item instanceof SqlIdentifier name && name.isStar());
  }

  private static boolean is(SqlNode node, String marker) {
    return Nodes.name(node).equals(marker);
  }
}
