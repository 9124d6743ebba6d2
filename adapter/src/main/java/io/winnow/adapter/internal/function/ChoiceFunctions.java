package io.winnow.adapter.internal.function;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Op;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * The functions that give one of their operands. Calcite would rewrite COALESCE as a CASE that
 * computes each operand twice.
 */
final class ChoiceFunctions {
  static final List<EngineFunction> OWN =
      List.of(
          choice("COALESCE", Op.COALESCE),
          choice("IFNULL", Op.COALESCE),
          choice("NVL", Op.COALESCE),
          choice("GREATEST", Op.GREATEST),
          choice("LEAST", Op.LEAST));

  private ChoiceFunctions() {}

  private static EngineFunction choice(String name, Op op) {
    return new EngineFunction(
        name,
        ChoiceFunctions::commonType,
        InferTypes.RETURN_TYPE,
        OperandTypes.ONE_OR_MORE,
        c -> c.call(op, c.allAs(c.type())));
  }

  /**
   * Text literals and parameters take the type of the other operands; other text makes all text.
   */
  private static @Nullable RelDataType commonType(SqlOperatorBinding binding) {
    List<RelDataType> types = new ArrayList<>();
    boolean hasText = false;
    for (int i = 0; i < binding.getOperandCount(); i++) {
      RelDataType type = binding.getOperandType(i);
      if (SqlTypeUtil.isCharacter(type)) {
        hasText |= !binding.isOperandLiteral(i, false);
      } else if (TypeMapping.toEngine(type).kind() != Kind.NULL) {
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
