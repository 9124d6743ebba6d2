package io.winnow.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Says which table's column a name in USING or NATURAL JOIN stands for. Calcite does so only in the
 * select list and GROUP BY, and only for two tables.
 */
final class UsingColumns extends SqlShuttle {
  private final SqlValidatorImpl validator;
  private final SqlJoin from;
  private final Set<String> shared = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private UsingColumns(SqlValidatorImpl validator, SqlJoin from) {
    this.validator = validator;
    this.from = from;
    addShared(from);
  }

  /** Changes the query in place. Its FROM clause must have been validated. */
  static void resolveIn(SqlSelect select, SqlValidatorImpl validator) {
    UsingColumns resolver =
        select.getFrom() instanceof SqlJoin join ? new UsingColumns(validator, join) : null;
    if (resolver == null || resolver.shared.isEmpty()) {
      return;
    }
    Set<String> outputs = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    select.getSelectList().forEach(item -> outputs.add(SqlValidatorUtil.alias(item, 0)));
    select.getSelectList().replaceAll(resolver::resolveItem);
    select.setWhere(resolver.resolve(select.getWhere()));
    select.setGroupBy((SqlNodeList) resolver.resolve(select.getGroup()));
    select.setHaving(resolver.resolve(select.getHaving()));
    select.setQualify(resolver.resolve(select.getQualify()));
    SqlNodeList order = select.getOrderList();
    if (order != null) {
      // There a name in the select list comes before a table's column.
      resolver.shared.removeAll(outputs);
      order.replaceAll(resolver::resolve);
    }
  }

  private void addShared(SqlNode node) {
    if (node instanceof SqlJoin join) {
      shared.addAll(usingNames(join));
      addShared(join.getLeft());
      addShared(join.getRight());
    }
  }

  private List<String> usingNames(SqlJoin join) {
    return Objects.requireNonNullElse(validator.usingNames(join), List.of());
  }

  private @Nullable SqlNode resolve(@Nullable SqlNode node) {
    return node == null ? null : node.accept(this);
  }

  private @Nullable SqlNode resolveItem(SqlNode item) {
    SqlNode resolved = resolve(item);
    return item instanceof SqlIdentifier && resolved instanceof SqlCall
        ? SqlStdOperatorTable.AS.createCall(item.getParserPosition(), resolved, item)
        : resolved;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
    call.getOperator().acceptCall(this, call, true, operands);
    return operands.result();
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    List<SqlNode> meanings =
        name.isSimple() && shared.contains(name.getSimple()) ? meanings(from, name) : List.of();
    return meanings.size() == 1 ? meanings.get(0) : name;
  }

  private List<SqlNode> meanings(SqlNode table, SqlIdentifier name) {
    SqlParserPos position = name.getParserPosition();
    if (!(table instanceof SqlJoin join)) {
      RelDataType row = requireNonNull(validator.getNamespace(table)).getRowType();
      RelDataTypeField field =
          validator.getCatalogReader().nameMatcher().field(row, name.getSimple());
      return field == null
          ? List.of()
          : List.of(
              new SqlIdentifier(
                  List.of(SqlValidatorUtil.alias(table, 0), field.getName()), position));
    }
    List<SqlNode> left = meanings(join.getLeft(), name);
    List<SqlNode> right = meanings(join.getRight(), name);
    if (usingNames(join).stream().noneMatch(name.getSimple()::equalsIgnoreCase)) {
      return Stream.concat(left.stream(), right.stream()).toList();
    }
    return join.getJoinType() == JoinType.FULL
        ? List.of(SqlStdOperatorTable.COALESCE.createCall(position, left.get(0), right.get(0)))
        : join.getJoinType() == JoinType.RIGHT ? right : left;
  }
}
