package io.winnow.sql.internal.validate;

import io.winnow.adapter.internal.function.BuiltIns;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJdbcDataTypeName;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;

/** Restates, before validation, the calls that Calcite lacks or would compute wrongly. */
final class Rewrites {
  private Rewrites() {}

  static SqlNode apply(SqlBasicCall call) {
    SqlParserPos position = call.getParserPosition();
    String name = Nodes.name(call);
    SqlOperator escaped = BuiltIns.INSTANCE.forJdbcEscape(name);
    if (escaped != null) {
      return escaped.createCall(position, call.getOperandList());
    }
    if ((call.getKind() == SqlKind.IN || call.getKind() == SqlKind.NOT_IN)
        && call.operand(1) instanceof SqlNodeList values) {
      List<SqlNode> operands = new ArrayList<>(values);
      operands.add(0, call.operand(0));
      SqlCall in = ValueList.INSTANCE.createCall(position, operands);
      return call.getKind() == SqlKind.IN ? in : SqlStdOperatorTable.NOT.createCall(position, in);
    }
    if (call.operandCount() == 0) {
      return call;
    }
    if (isSeries(call)) {
      return Nodes.call(
          SqlStdOperatorTable.AS, unnest(call), new SqlIdentifier("generate_series", position));
    }
    if (call.getKind() == SqlKind.AS && isSeries(call.operand(0))) {
      call.setOperand(0, unnest(call.operand(0)));
    }
    return switch (name) {
      case "DATEADD", "DATEDIFF", "DATE_DIFF", "DATE_PART", "DATEPART" -> withUnitAsText(call);
      case "{FN CONVERT}" -> keepingFraction(call);
      case "SUBSTRING" -> byPattern(call);
      case "JSON_VALUE" -> withCast(withLaxPath(call));
      case "JSON_ARRAY" -> withJsonElements(call, 1, 1);
      case "JSON_OBJECT" -> withJsonElements(call, 2, 2);
      default ->
          name.startsWith("JSON_ARRAYAGG")
              ? withJsonElements(call, 0, call.operandCount())
              : name.startsWith("JSON_OBJECTAGG")
                  ? withJsonElements(call, 1, 1)
                  : AggregateRewrites.apply(call);
    };
  }

  private static boolean isSeries(SqlNode table) {
    return table.getKind() == SqlKind.COLLECTION_TABLE
        && Nodes.name(((SqlCall) table).operand(0)).equals("GENERATE_SERIES");
  }

  private static SqlNode unnest(SqlCall series) {
    return Nodes.call(SqlStdOperatorTable.UNNEST, series.<SqlNode>operand(0));
  }

  private static SqlNode withUnitAsText(SqlCall call) {
    if (call.operand(0) instanceof SqlIdentifier unit && unit.isSimple()) {
      call.setOperand(0, SqlLiteral.createCharString(unit.getSimple(), unit.getParserPosition()));
    }
    return call;
  }

  /** As a cast to DECIMAL with no digits named does. */
  private static SqlNode keepingFraction(SqlCall convert) {
    Object type =
        convert.operand(convert.operandCount() - 1) instanceof SqlLiteral symbol
            ? symbol.getValue()
            : null;
    return type == SqlJdbcDataTypeName.SQL_DECIMAL || type == SqlJdbcDataTypeName.SQL_NUMERIC
        ? Nodes.cast(
            convert.operand(0),
            new SqlBasicTypeNameSpec(SqlTypeName.DECIMAL, 38, 9, convert.getParserPosition()))
        : convert;
  }

  private static SqlNode byPattern(SqlCall substring) {
    return substring.operandCount() == 2 && substring.operand(1) instanceof SqlCharStringLiteral
        ? Nodes.call(
            BuiltIns.INSTANCE.named("REGEXP_EXTRACT"), substring.operand(0), substring.operand(1))
        : substring;
  }

  /** The standard's default, under which a missing member is EMPTY. To Calcite it is an ERROR. */
  private static SqlCall withLaxPath(SqlCall jsonValue) {
    if (jsonValue.operand(1) instanceof SqlCharStringLiteral path
        && path.getValueAs(String.class).startsWith("$")) {
      jsonValue.setOperand(
          1,
          SqlLiteral.createCharString(
              "lax " + path.getValueAs(String.class), path.getParserPosition()));
    }
    return jsonValue;
  }

  /** Calcite does not convert the value to the type after RETURNING. */
  private static SqlNode withCast(SqlCall jsonValue) {
    List<SqlNode> operands = new ArrayList<>(jsonValue.getOperandList());
    if (operands.size() < 4 || !(operands.get(3) instanceof SqlDataTypeSpec type)) {
      return jsonValue;
    }
    operands.subList(2, 4).clear();
    operands.replaceAll(
        operand ->
            operand instanceof SqlLiteral literal
                    && literal.getTypeName() != SqlTypeName.SYMBOL
                    && !(literal instanceof SqlCharStringLiteral)
                ? Nodes.cast(literal, SqlTypeName.VARCHAR)
                : operand);
    return Nodes.call(
        SqlStdOperatorTable.CAST,
        jsonValue.getOperator().createCall(jsonValue.getParserPosition(), operands),
        type);
  }

  /** Calcite would write dates as the numbers that it holds them in, and structs as arrays. */
  private static SqlNode withJsonElements(SqlCall call, int first, int step) {
    for (int i = first; i < call.operandCount(); i += step) {
      SqlNode value = call.operand(i);
      String name = Nodes.name(value);
      boolean isJson = name.equals("FORMAT JSON") || name.matches("JSON_(ARRAY|OBJECT|ELEMENT).*");
      if (!isJson && !(value instanceof SqlDynamicParam) && !SqlUtil.isNullLiteral(value, false)) {
        call.setOperand(i, Nodes.call(BuiltIns.INSTANCE.named("JSON_ELEMENT"), value));
      }
    }
    return call;
  }
}
