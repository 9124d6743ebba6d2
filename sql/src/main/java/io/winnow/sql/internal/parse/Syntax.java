package io.winnow.sql.internal.parse;

import java.util.Arrays;
import java.util.List;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Builds the tree's nodes, and has the operators for the syntax that Calcite lacks. */
public final class Syntax {
  /** Around the keys of DISTINCT ON, as the first item of the select list. */
  public static final SqlOperator DISTINCT_ON = operator("DISTINCT ON");

  /** Around the count of FETCH FIRST … WITH TIES. */
  public static final SqlOperator WITH_TIES = operator("WITH TIES");

  /** The only key of GROUP BY ALL. */
  public static final SqlOperator GROUP_BY_ALL = operator("GROUP BY ALL");

  /** Around the columns of USING and the alias that follows them. */
  public static final SqlOperator USING_AS = operator("USING AS");

  /** Of two moments and the unit to give their difference in: {@code (a - b) DAY}. */
  public static final SqlOperator DIFFERENCE_IN = operator("DIFFERENCE IN");

  /** Around the list of patterns in {@code x LIKE ANY (list)}, and in the same with ALL. */
  public static final SqlOperator LIKE_ANY = operator("ANY");

  public static final SqlOperator LIKE_ALL = operator("ALL");

  /** Around the name of a table, or a query, as a whole statement. */
  public static final SqlOperator DESCRIBE = operator("DESCRIBE");

  private Syntax() {}

  private static SqlOperator operator(String name) {
    return new SqlSpecialOperator(name, SqlKind.OTHER);
  }

  /** A call whose place is its operator's, where Calcite's factories would span the operands. */
  public static SqlCall call(SqlOperator operator, SqlParserPos place, SqlNode... operands) {
    return new SqlBasicCall(operator, Arrays.asList(operands), place);
  }

  static SqlCall call(SqlOperator operator, SqlParserPos place, List<SqlNode> operands) {
    return new SqlBasicCall(operator, operands, place);
  }

  static SqlCall function(String name, SqlParserPos place, SqlNode... operands) {
    return call(function(new SqlIdentifier(name, place)), place, operands);
  }

  static SqlOperator function(SqlIdentifier name) {
    return new SqlUnresolvedFunction(
        name, null, null, null, null, SqlFunctionCategory.USER_DEFINED_FUNCTION);
  }

  /** An infix or prefix operator that stands for the function of that name. */
  static SqlOperator standingFor(String function) {
    return new SqlSpecialOperator(function, SqlKind.OTHER_FUNCTION);
  }

  public static boolean standsForFunction(SqlOperator operator) {
    return operator instanceof SqlSpecialOperator && operator.getKind() == SqlKind.OTHER_FUNCTION;
  }

  /** {@code SELECT * FROM table}; the table is null where the caller has the rows already. */
  public static SqlSelect selectAll(@Nullable SqlNode table, SqlParserPos place) {
    return new SqlSelect(
        place,
        null,
        SqlNodeList.of(SqlIdentifier.star(place)),
        table,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  static SqlNode text(String value, SqlParserPos place) {
    return SqlLiteral.createCharString(value, place);
  }

  static SqlNode as(SqlNode value, SqlIdentifier alias) {
    return call(SqlStdOperatorTable.AS, value.getParserPosition(), value, alias);
  }

  static SqlNode cast(SqlNode value, SqlTypeNameSpec type, SqlParserPos place) {
    return call(SqlStdOperatorTable.CAST, place, value, new SqlDataTypeSpec(type, place));
  }
}
