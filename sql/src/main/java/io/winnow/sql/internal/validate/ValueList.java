package io.winnow.sql.internal.validate;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * {@code x IN (a, b, …)} as a plain call with x first. Calcite treats IN as a sub-query, casts the
 * values to one type, and from twenty values on makes a join of it.
 */
final class ValueList extends SqlSpecialOperator {
  static final ValueList INSTANCE = new ValueList();

  private ValueList() {
    super(
        "IN",
        SqlKind.OTHER,
        32,
        true,
        ReturnTypes.BOOLEAN_FORCE_NULLABLE,
        InferTypes.FIRST_KNOWN,
        OperandTypes.VARIADIC);
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }

  @Override
  public void unparse(SqlWriter writer, SqlCall call, int leftPrecedence, int rightPrecedence) {
    List<SqlNode> operands = call.getOperandList();
    SqlStdOperatorTable.IN
        .createCall(
            call.getParserPosition(),
            operands.get(0),
            new SqlNodeList(operands.subList(1, operands.size()), call.getParserPosition()))
        .unparse(writer, leftPrecedence, rightPrecedence);
  }
}
