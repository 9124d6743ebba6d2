package io.winnow.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Builds and inspects the nodes of a parsed query. A new node takes its operand's position. */
final class Nodes {
  private static final Set<SqlKind> DIRECTIONS =
      EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private Nodes() {}

  /** A call's operator in upper case; empty for any other node. */
  static String name(SqlNode node) {
    return node instanceof SqlCall call
        ? call.getOperator().getName().toUpperCase(Locale.ROOT)
        : "";
  }

  static SqlCall call(SqlOperator operator, SqlNode... operands) {
    return operator.createCall(operands[0].getParserPosition(), operands);
  }

  static SqlNode number(String digits) {
    return SqlLiteral.createExactNumeric(digits, SqlParserPos.ZERO);
  }

  static SqlNode cast(SqlNode value, SqlTypeName type) {
    return cast(value, new SqlBasicTypeNameSpec(type, value.getParserPosition()));
  }

  static SqlNode cast(SqlNode value, SqlBasicTypeNameSpec type) {
    return call(
        SqlStdOperatorTable.CAST, value, new SqlDataTypeSpec(type, value.getParserPosition()));
  }

  static SqlNode when(SqlNode condition, SqlNode value) {
    SqlParserPos position = value.getParserPosition();
    return new SqlCase(
        position,
        null,
        SqlNodeList.of(condition),
        SqlNodeList.of(value),
        SqlLiteral.createNull(position));
  }

  /**
   * Whether it holds an aggregate or window function of its own query, once those are looked up.
   */
  static boolean aggregates(@Nullable SqlNode node) {
    if (node instanceof SqlNodeList list) {
      return list.stream().anyMatch(Nodes::aggregates);
    }
    return node instanceof SqlCall call
        && !call.isA(SqlKind.QUERY)
        && (call.getOperator().isAggregator()
            || call.getOperandList().stream().anyMatch(Nodes::aggregates));
  }

  /** Whether a sort key is a DESC, NULLS FIRST or NULLS LAST around another. */
  static boolean hasDirection(SqlNode key) {
    return key.isA(DIRECTIONS);
  }

  static SqlNode withoutDirection(SqlNode key) {
    return hasDirection(key) ? withoutDirection(((SqlCall) key).operand(0)) : key;
  }

  /**
   * Validation changes nodes and keys its findings by them, so a node should stand in one place.
   */
  static SqlNode copy(SqlNode node) {
    return requireNonNull(node.accept(new Copier()));
  }

  private static final class Copier extends SqlShuttle {
    @Override
    public @Nullable SqlNode visit(SqlCall call) {
      CallCopyingArgHandler operands = new CallCopyingArgHandler(call, true);
      call.getOperator().acceptCall(this, call, false, operands);
      return operands.result();
    }

    @Override
    public SqlNode visit(SqlIdentifier name) {
      return SqlNode.clone(name);
    }
  }
}
