package io.winnow.adapter.internal.function;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.RowFunction;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeFamily;

/** The bitwise functions of integers. Calcite's own keep those of bytes. */
final class BitOperators {
  static final List<EngineFunction> OWN =
      List.of(
          shift("SHIFTLEFT", (value, count) -> value << count),
          shift("SHIFTRIGHT", (value, count) -> value >> count));

  private BitOperators() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(SqlStdOperatorTable.BITAND, onIntegers("BITAND", (a, b) -> a & b));
    table.put(SqlStdOperatorTable.BITOR, onIntegers("BITOR", (a, b) -> a | b));
    table.put(SqlStdOperatorTable.BITXOR, onIntegers("BITXOR", (a, b) -> a ^ b));
    table.put(SqlStdOperatorTable.BITNOT, onIntegers("BITNOT", (a, same) -> ~a));
  }

  private static Translation onIntegers(String name, LongBinaryOperator operator) {
    RowFunction function =
        new JavaFunction(
            name,
            values ->
                operator.applyAsLong((Long) values.get(0), (Long) values.get(values.size() - 1)));
    return c ->
        c.type().kind().isInteger()
            ? new Expr.Foreign(function, c.allAs(DataType.BIGINT), DataType.BIGINT)
            : null;
  }

  /** As in PostgreSQL, bits leave at the type's width, and the count wraps round at it. */
  private static EngineFunction shift(String name, LongBinaryOperator operator) {
    RowFunction wide =
        new JavaFunction(
            name, values -> operator.applyAsLong((Long) values.get(0), (Long) values.get(1)));
    RowFunction narrow =
        new JavaFunction(
            name,
            values ->
                (long) (int) operator.applyAsLong((Long) values.get(0), (Long) values.get(1) & 31));
    return EngineFunction.typed(
        name,
        binding ->
            EngineFunction.operandType(binding, 0).kind() == Kind.BIGINT
                ? DataType.BIGINT
                : DataType.INTEGER,
        c ->
            new Expr.Foreign(
                c.kind(0) == Kind.BIGINT ? wide : narrow, c.allAs(DataType.BIGINT), c.type()),
        SqlTypeFamily.INTEGER,
        SqlTypeFamily.INTEGER);
  }
}
