package io.winnow.sql.internal.validate;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Makes a name mean the table's column, and not an alias of that name, inside an expression of
 * ORDER BY or QUALIFY: {@code SELECT sum(x) AS x … ORDER BY sum(x)}. Calcite takes the alias.
 */
final class ShadowedColumns extends SqlShuttle {
  private final SqlValidatorScope rows;
  private final Set<String> aliases = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** The aliases of aggregates whose column is gone after grouping, but for inside an aggregate. */
  private final Set<String> ungrouped = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private int aggregateDepth;
  private @Nullable SqlNode windowFunction;

  private ShadowedColumns(SqlValidatorScope rows) {
    this.rows = rows;
  }

  /** Changes the query in place. Its FROM clause must have been validated. */
  static void qualifyIn(SqlSelect select, SqlValidatorScope rows) {
    SqlNodeList order = select.getOrderList();
    SqlNode qualify = select.getQualify();
    if (order == null && qualify == null) {
      return;
    }
    ShadowedColumns qualifier = new ShadowedColumns(rows);
    for (SqlNode item : select.getSelectList()) {
      if (item.getKind() == SqlKind.AS) {
        String alias = SqlValidatorUtil.alias(item, 0);
        qualifier.aliases.add(alias);
        if (Nodes.aggregates(item)
            && rows.getValidator().isAggregate(select)
            && !isKey(alias, select.getGroup())) {
          qualifier.ungrouped.add(alias);
        }
      }
    }
    select.setQualify(qualify == null ? null : qualify.accept(qualifier));
    if (order != null) {
      order.replaceAll(
          key ->
              Nodes.withoutDirection(key) instanceof SqlIdentifier ? key : key.accept(qualifier));
    }
  }

  /** Whether a GROUP BY, or a part of one, has a column of that name. */
  private static boolean isKey(String name, @Nullable SqlNode group) {
    if (group instanceof SqlIdentifier column) {
      return column.names.get(column.names.size() - 1).equalsIgnoreCase(name);
    }
    List<SqlNode> parts =
        group instanceof SqlCall call
            ? call.getOperandList()
            : group instanceof SqlNodeList list ? list : List.of();
    return parts.stream().anyMatch(part -> isKey(name, part));
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    boolean isAggregate =
        (call.getOperator().isAggregator()
                || call.getKind() == SqlKind.FILTER
                || call.getKind() == SqlKind.WITHIN_GROUP)
            && !call.equals(windowFunction);
    windowFunction = call.getKind() == SqlKind.OVER ? call.operand(0) : null;
    CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
    aggregateDepth += isAggregate ? 1 : 0;
    call.getOperator().acceptCall(this, call, true, operands);
    aggregateDepth -= isAggregate ? 1 : 0;
    return operands.result();
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    boolean isShadowed =
        name.isSimple()
            && aliases.contains(name.getSimple())
            && (aggregateDepth > 0 || !ungrouped.contains(name.getSimple()))
            && rows.findQualifyingTableNames(
                        name.getSimple(),
                        name,
                        rows.getValidator().getCatalogReader().nameMatcher())
                    .size()
                == 1;
    return isShadowed ? rows.fullyQualify(name).identifier : name;
  }
}
