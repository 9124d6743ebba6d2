package io.winnow.adapter.internal.function;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.function.Functions;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.SqlTypeFamily;

/** What the binder builds arithmetic on intervals of months, days and time from. */
final class CalendarOperators {
  static final List<EngineFunction> OWN =
      List.of(
          of("INTERVAL_OF", binding -> DataType.MONTH_DAY_NANO),
          of("INTERVAL_SCALED", binding -> EngineFunction.operandType(binding, 0)));

  private CalendarOperators() {}

  private static EngineFunction of(String name, Function<SqlOperatorBinding, DataType> result) {
    return EngineFunction.typed(
        "$" + name,
        result,
        c -> Functions.call(name, c.type(), c.operands()),
        SqlTypeFamily.ANY,
        SqlTypeFamily.ANY,
        SqlTypeFamily.ANY);
  }
}
