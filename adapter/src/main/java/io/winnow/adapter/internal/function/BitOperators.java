package io.winnow.adapter.internal.function;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.function.Functions;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeFamily;

/** The bitwise functions of integers. Calcite's own keep those of bytes. */
final class BitOperators {
  static final List<EngineFunction> OWN = List.of(shift("SHIFTLEFT"), shift("SHIFTRIGHT"));

  private BitOperators() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    for (SqlOperator operator :
        List.of(
            SqlStdOperatorTable.BITAND,
            SqlStdOperatorTable.BITOR,
            SqlStdOperatorTable.BITXOR,
            SqlStdOperatorTable.BITNOT)) {
      table.put(
          operator,
          c ->
              c.type().kind().isInteger()
                  ? Functions.call(operator.getName(), DataType.BIGINT, c.allAs(DataType.BIGINT))
                  : null);
    }
  }

  private static EngineFunction shift(String name) {
    return EngineFunction.typed(
        name,
        binding ->
            EngineFunction.operandType(binding, 0).kind() == Kind.BIGINT
                ? DataType.BIGINT
                : DataType.INTEGER,
        c -> Functions.call(name, c.type(), c.allAs(DataType.BIGINT)),
        SqlTypeFamily.INTEGER,
        SqlTypeFamily.INTEGER);
  }
}
