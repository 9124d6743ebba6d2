package io.winnow.sql.internal.validate;

import io.winnow.adapter.internal.function.WideCondition;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/** Keeps calls as they were written where Calcite would cast their operands or expand them. */
final class Convertlets implements SqlRexConvertletTable {
  private static final Set<SqlKind> KEPT =
      EnumSet.of(
          SqlKind.TIMESTAMP_ADD,
          SqlKind.TIMESTAMP_DIFF,
          SqlKind.AVG,
          SqlKind.STDDEV_POP,
          SqlKind.STDDEV_SAMP,
          SqlKind.VAR_POP,
          SqlKind.VAR_SAMP,
          SqlKind.COVAR_POP,
          SqlKind.COVAR_SAMP,
          SqlKind.PLUS,
          SqlKind.MINUS);

  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlRexConvertlet own = own(call);
    return own == null
        ? StandardConvertletTable.INSTANCE.get(call)
        : (context, node) -> withValidatedType(own.convertCall(context, node), context, node);
  }

  /** Calcite checks that conversion keeps even the nullability that validation found. */
  private static RexNode withValidatedType(RexNode converted, SqlRexContext context, SqlCall call) {
    RelDataType type = context.getValidator().getValidatedNodeTypeIfKnown(call);
    return type != null && converted instanceof RexCall result
        ? result.clone(type, result.getOperands())
        : converted;
  }

  private static @Nullable SqlRexConvertlet own(SqlCall call) {
    SqlOperator operator = call.getOperator();
    SqlKind kind = call.getKind();
    if (operator instanceof SqlBetweenOperator between) {
      return (context, node) -> between(context, node, between);
    }
    if (operator instanceof ValueList) {
      return Convertlets::valueList;
    }
    if (CallTypes.isComparison(kind)) {
      return (context, node) ->
          compare(
              context,
              operator,
              context.convertExpression(node.operand(0)),
              context.convertExpression(node.operand(1)));
    }
    if ((kind == SqlKind.CAST || kind == SqlKind.SAFE_CAST)
        && call.operandCount() == 2
        && call.operand(1) instanceof SqlDataTypeSpec) {
      return Convertlets::cast;
    }
    if (operator.equals(SqlStdOperatorTable.CURRENT_SCHEMA)) {
      return (context, node) ->
          context
              .getRexBuilder()
              .makeLiteral(
                  String.join(
                      ".", context.getValidator().getCatalogReader().getSchemaPaths().get(0)));
    }
    boolean kept =
        KEPT.contains(kind)
            || operator.equals(SqlStdOperatorTable.SQRT)
            || operator instanceof WideCondition;
    return kept ? Convertlets::asWritten : null;
  }

  private static RexNode asWritten(SqlRexContext context, SqlCall call) {
    RexBuilder builder = context.getRexBuilder();
    List<RexNode> operands = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      if (!(operand instanceof SqlIntervalQualifier qualifier)) {
        operands.add(context.convertExpression(operand));
      } else if (operands.isEmpty()) {
        operands.add(builder.makeLiteral(CallTypes.unit(qualifier)));
      }
    }
    RelDataType type = context.getValidator().getValidatedNodeTypeIfKnown(call);
    if (type == null && CallTypes.covers(call)) {
      type = CallTypes.of(call, RexUtil.types(operands), context.getTypeFactory());
    }
    type = type != null ? type : builder.deriveReturnType(call.getOperator(), operands);
    return addsDaysToInstant(call.getKind(), type, operands)
        ? onWallClock(context, call, type, operands)
        : builder.makeCall(type, call.getOperator(), operands);
  }

  private static boolean addsDaysToInstant(SqlKind kind, RelDataType type, List<RexNode> operands) {
    return (kind == SqlKind.PLUS || kind == SqlKind.MINUS)
        && type.getSqlTypeName() == SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE
        && operands.stream()
            .anyMatch(step -> step.getType().getSqlTypeName() == SqlTypeName.INTERVAL_DAY);
  }

  /** A day later is the same time of day, also when the clocks change in between. */
  private static RexNode onWallClock(
      SqlRexContext context, SqlCall call, RelDataType type, List<RexNode> operands) {
    RexBuilder builder = context.getRexBuilder();
    RelDataType local =
        TypeMapping.toCalcite(
            context.getTypeFactory(), DataType.ticks(Kind.TIMESTAMP, type.getPrecision()), true);
    operands.replaceAll(
        operand ->
            SqlTypeUtil.isInterval(operand.getType())
                ? operand
                : builder.makeAbstractCast(call.getParserPosition(), local, operand, false));
    return builder.makeAbstractCast(
        call.getParserPosition(),
        type,
        builder.makeCall(local, call.getOperator(), operands),
        false);
  }

  private static RexNode cast(SqlRexContext context, SqlCall call) {
    RexBuilder builder = context.getRexBuilder();
    SqlDataTypeSpec target = call.operand(1);
    RelDataType type =
        context
            .getTypeFactory()
            .createTypeWithNullability(target.deriveType(context.getValidator()), true);
    if (SqlUtil.isNullLiteral(call.operand(0), false)) {
      return builder.makeNullLiteral(type);
    }
    RexNode cast =
        builder.makeAbstractCast(
            call.getParserPosition(),
            type,
            context.convertExpression(call.operand(0)),
            call.getKind() == SqlKind.SAFE_CAST);
    if (SqlTypeUtil.isCharacter(type)
        && target.getTypeNameSpec() instanceof SqlBasicTypeNameSpec name
        && name.getPrecision() >= 0) {
      return builder.makeCall(
          type,
          SqlLibraryOperators.LEFT,
          List.of(cast, builder.makeExactLiteral(BigDecimal.valueOf(name.getPrecision()))));
    }
    return cast;
  }

  private static RexNode valueList(SqlRexContext context, SqlCall call) {
    List<RexNode> operands =
        call.getOperandList().stream().map(context::convertExpression).toList();
    return combine(
        context,
        SqlStdOperatorTable.OR,
        operands.stream()
            .skip(1)
            .map(value -> compare(context, SqlStdOperatorTable.EQUALS, operands.get(0), value))
            .toList());
  }

  private static RexNode between(SqlRexContext context, SqlCall call, SqlBetweenOperator operator) {
    List<RexNode> operands =
        call.getOperandList().stream().map(context::convertExpression).toList();
    RexNode test = within(context, operands.get(0), operands.get(1), operands.get(2));
    if (operator.flag == SqlBetweenOperator.Flag.SYMMETRIC) {
      test =
          combine(
              context,
              SqlStdOperatorTable.OR,
              List.of(test, within(context, operands.get(0), operands.get(2), operands.get(1))));
    }
    return operator.isNegated() ? not(context, test) : test;
  }

  private static RexNode within(SqlRexContext context, RexNode value, RexNode low, RexNode high) {
    return combine(
        context,
        SqlStdOperatorTable.AND,
        List.of(
            compare(context, SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, value, low),
            compare(context, SqlStdOperatorTable.LESS_THAN_OR_EQUAL, value, high)));
  }

  private static RexNode compare(
      SqlRexContext context, SqlOperator operator, RexNode left, RexNode right) {
    List<RexNode> lefts = rowValues(left);
    List<RexNode> rights = rowValues(right);
    if (lefts.isEmpty() || rights.isEmpty() || operator.getKind() == SqlKind.IS_DISTINCT_FROM) {
      return test(context, operator, List.of(left, right));
    }
    if (lefts.size() != rights.size()) {
      throw new WinnowException(
          SqlState.TYPE_MISMATCH,
          "A row of "
              + lefts.size()
              + " values cannot be compared with one of "
              + rights.size()
              + ".");
    }
    // Rows compare field by field, and a NULL makes the result unknown only if it is reached.
    int last = lefts.size() - 1;
    RexNode rest = compare(context, operator, lefts.get(last), rights.get(last));
    for (int i = last - 1; i >= 0; i--) {
      RexNode same = compare(context, operator, lefts.get(i), rights.get(i));
      rest =
          switch (operator.getKind()) {
            case EQUALS, IS_NOT_DISTINCT_FROM ->
                combine(context, SqlStdOperatorTable.AND, List.of(same, rest));
            case NOT_EQUALS -> combine(context, SqlStdOperatorTable.OR, List.of(same, rest));
            default -> {
              RexNode differs =
                  compare(context, SqlStdOperatorTable.NOT_EQUALS, lefts.get(i), rights.get(i));
              RexNode decided = combine(context, SqlStdOperatorTable.AND, List.of(same, differs));
              RexNode tied =
                  combine(context, SqlStdOperatorTable.AND, List.of(not(context, differs), rest));
              yield combine(context, SqlStdOperatorTable.OR, List.of(decided, tied));
            }
          };
    }
    return rest;
  }

  /** The fields of a row constructor, without the cast that validation may have put around it. */
  private static List<RexNode> rowValues(RexNode node) {
    if (node.getKind() == SqlKind.CAST && node.getType().isStruct()) {
      return rowValues(((RexCall) node).getOperands().get(0));
    }
    return node.getKind() == SqlKind.ROW ? ((RexCall) node).getOperands() : List.of();
  }

  private static RexNode not(SqlRexContext context, RexNode operand) {
    return test(context, SqlStdOperatorTable.NOT, List.of(operand));
  }

  private static RexNode combine(
      SqlRexContext context, SqlOperator connective, List<RexNode> operands) {
    return operands.size() == 1
        ? operands.get(0)
        : test(context, connective, RexUtil.flatten(operands, connective));
  }

  private static RexNode test(
      SqlRexContext context, SqlOperator operator, List<? extends RexNode> operands) {
    RelDataType type = TypeMapping.toCalcite(context.getTypeFactory(), DataType.BOOLEAN, true);
    return context.getRexBuilder().makeCall(type, operator, List.copyOf(operands));
  }
}
