package io.winnow.adapter.internal.function;

import static io.winnow.adapter.internal.function.EngineFunction.typed;
import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;

/** EXTRACT and its kin. */
final class TimeFields {
  /** By unit, how many digits of a second it takes before the point. */
  private static final Map<String, Integer> WITH_FRACTION =
      Map.of("EPOCH", 0, "SECOND", 0, "MILLISECOND", 3, "MICROSECOND", 6);

  private static final int WHOLE_DIGITS = 12;

  static final List<EngineFunction> OWN =
      List.of(
          // From 1 for Sunday, as JDBC has it; EXTRACT(DOW …) starts at 0.
          EngineFunction.of(
              "DAYOFWEEK",
              SqlTypeName.BIGINT,
              0,
              c -> c.call(Op.ADD, ofMoment(c, "DOW", c.timed(0)), NumberLiterals.of(1)),
              SqlTypeFamily.DATETIME),
          typed("EXTRACT_FIELD", TimeFields::fieldType, TimeFields::extract, CHARACTER, ANY),
          typed("DATE_PART", TimeFields::partType, TimeFields::extract, CHARACTER, ANY),
          typed("DATEPART", TimeFields::partType, TimeFields::extract, CHARACTER, ANY));

  private TimeFields() {}

  /** Of the operands (unit, value). */
  static Expr extract(Invocation c) {
    String unit = c.unit(0);
    return switch (c.get(1).type().isCalendarInterval() ? Kind.OTHER : c.kind(1)) {
      case DURATION -> ofDuration(c, unit);
      case MONTHS -> c.call(Op.EXTRACT, Exprs.text(unit), c.get(1));
      case OTHER -> c.call(Op.EXTRACT, Exprs.text(unit), Periods.partOfAge(c.get(1), unit));
      default -> ofMoment(c, unit, c.timed(1));
    };
  }

  private static Expr ofMoment(Invocation c, String unit, Expr value) {
    if (unit.startsWith("TIMEZONE") && value.type().kind() == Kind.TIMESTAMP_TZ) {
      Expr inUtc = Exprs.cast(value, c.conversions().local(value).type());
      Expr offset =
          new Expr.Call(
              Op.SUBTRACT,
              List.of(c.conversions().local(value), inUtc),
              Invocation.DEFAULT_DURATION);
      return c.call(
          Op.EXTRACT,
          Exprs.text(unit.equals("TIMEZONE") ? "EPOCH" : unit.replace("TIMEZONE_", "")),
          offset);
    }
    return c.call(
        Op.EXTRACT, Exprs.text(unit), unit.equals("EPOCH") ? value : c.conversions().local(value));
  }

  /** An interval that was written without days has none: '30 hours' has 30 hours. */
  private static Expr ofDuration(Invocation c, String unit) {
    boolean hasDays = c.declared().get(1).getSqlTypeName().name().startsWith("INTERVAL_DAY");
    if (hasDays || !(unit.equals("DAY") || unit.equals("HOUR"))) {
      return c.call(Op.EXTRACT, Exprs.text(unit), c.get(1));
    }
    Expr seconds =
        new Expr.Call(Op.EXTRACT, List.of(Exprs.text("EPOCH"), c.get(1)), DataType.decimal(28, 9));
    Expr whole = new Expr.Call(Op.TRUNCATE, List.of(seconds), DataType.BIGINT);
    return new Expr.Call(
        unit.equals("HOUR") ? Op.DIVIDE : Op.MULTIPLY,
        List.of(whole, NumberLiterals.of(unit.equals("HOUR") ? 3600 : 0)),
        DataType.BIGINT);
  }

  private static DataType fieldType(SqlOperatorBinding binding) {
    if (!EngineFunction.isPostgres(binding)) {
      return partType(binding);
    }
    DataType value = EngineFunction.operandType(binding, 1);
    Integer taken = WITH_FRACTION.get(TimeOperators.unit(binding));
    int scale = taken == null || value.kind() == Kind.DATE ? 0 : Math.max(6, value.scale()) - taken;
    return DataType.decimal(WHOLE_DIGITS + scale, scale);
  }

  private static DataType partType(SqlOperatorBinding binding) {
    return EngineFunction.isPostgres(binding) || TimeOperators.unit(binding).equals("EPOCH")
        ? DataType.DOUBLE
        : DataType.BIGINT;
  }
}
