package io.winnow.adapter.internal.function;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * The functions that choose among their operands. Calcite would rewrite COALESCE as a CASE that
 * computes each operand twice.
 */
final class ChoiceFunctions {
  static final List<EngineFunction> OWN =
      List.of(
          // Of a value and literals. Calcite's own IN cannot be a RexCall.
          new EngineFunction(
              "$IN",
              ReturnTypes.BOOLEAN_NULLABLE,
              OperandTypes.VARIADIC,
              c -> c.call(Op.IN, c.operands())),
          EngineFunction.typed(
              "$MICROS",
              binding ->
                  DataType.ticks(EngineFunction.operandType(binding, 0).kind(), Ticks.MICROS),
              c -> TypeCoercion.exactMicros(c.get(0)),
              SqlTypeFamily.ANY),
          choice("COALESCE", Op.COALESCE),
          choice("IFNULL", Op.COALESCE),
          choice("NVL", Op.COALESCE),
          choice("GREATEST", Op.GREATEST),
          choice("LEAST", Op.LEAST),
          EngineFunction.typed(
              "NULLIF",
              ChoiceFunctions::nullIfType,
              ChoiceFunctions::nullIf,
              SqlTypeFamily.ANY,
              SqlTypeFamily.ANY));

  private ChoiceFunctions() {}

  private static EngineFunction choice(String name, Op op) {
    return new EngineFunction(
        name,
        ChoiceFunctions::commonType,
        InferTypes.RETURN_TYPE,
        OperandTypes.ONE_OR_MORE,
        c ->
            op != Op.COALESCE && c.type().isCalendarInterval()
                ? extremeInterval(c, op)
                : c.call(op, c.allAs(c.type())));
  }

  /** The engine would compare them field by field. */
  private static Expr extremeInterval(Invocation c, Op op) {
    Op beats = op == Op.GREATEST ? Op.GREATER : Op.LESS;
    return c.allAs(c.type()).stream()
        .reduce(
            (best, next) ->
                c.call(
                    Op.CASE,
                    Exprs.test(
                        Op.OR,
                        Exprs.test(Op.IS_NULL, best),
                        c.conversions().compare(beats, next, best)),
                    next,
                    best))
        .orElseThrow();
  }

  private static Expr nullIf(Invocation c) {
    Expr same = c.conversions().compare(Op.EQUAL, c.get(0), c.get(1));
    return c.call(Op.CASE, same, new Expr.Literal(null, c.type()), c.as(0, c.type()));
  }

  private static DataType nullIfType(SqlOperatorBinding binding) {
    DataType first = EngineFunction.operandType(binding, 0);
    boolean adapts =
        first.kind() == Kind.NULL
            || (first.kind() == Kind.TEXT && binding.isOperandLiteral(0, false));
    return adapts ? EngineFunction.operandType(binding, 1) : first;
  }

  /**
   * Text literals and parameters take the type of the other operands; other text makes all text. A
   * number's literal beside a REAL is read as one.
   */
  private static @Nullable RelDataType commonType(SqlOperatorBinding binding) {
    List<RelDataType> types = new ArrayList<>();
    boolean hasText = false;
    boolean hasReal =
        binding.collectOperandTypes().stream()
            .anyMatch(type -> type.getSqlTypeName() == SqlTypeName.REAL);
    for (int i = 0; i < binding.getOperandCount(); i++) {
      RelDataType type = binding.getOperandType(i);
      if (SqlTypeUtil.isCharacter(type)) {
        hasText |= !binding.isOperandLiteral(i, false);
      } else if (TypeMapping.toEngine(type).kind() != Kind.NULL
          && !(hasReal && SqlTypeUtil.isExactNumeric(type) && binding.isOperandLiteral(i, false))) {
        types.add(type);
      }
    }
    RelDataTypeFactory factory = binding.getTypeFactory();
    RelDataType common =
        hasText || types.isEmpty()
            ? factory.createSqlType(SqlTypeName.VARCHAR)
            : factory.leastRestrictive(types);
    return common == null ? null : factory.createTypeWithNullability(common, true);
  }
}
