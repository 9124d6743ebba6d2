package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.function.Functions;
import java.time.LocalDate;
import java.util.List;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Evenly spaced values: a list of them, and the one at or before a timestamp. */
final class Series {

  /** A Monday, so that buckets of a week start on one. */
  private static final Expr ORIGIN =
      new Expr.Literal(LocalDate.of(2000, 1, 3).toEpochDay(), DataType.DATE);

  static final List<EngineFunction> OWN =
      List.of(
          binning("DATE_BIN"),
          binning("TIME_BUCKET"),
          new EngineFunction(
              "GENERATE_SERIES",
              b ->
                  TypeMapping.toCalcite(
                      b.getTypeFactory(),
                      DataType.list(
                          b.getOperandCount() == 3 && SqlTypeUtil.isInterval(b.getOperandType(2))
                              ? timestampType(b)
                              : DataType.BIGINT),
                      true),
              OperandTypes.family(INTEGER, INTEGER)
                  .or(OperandTypes.family(INTEGER, INTEGER, INTEGER))
                  .or(OperandTypes.family(ANY, ANY, SqlTypeFamily.DATETIME_INTERVAL)),
              Series::generate));

  private Series() {}

  private static EngineFunction binning(String name) {
    return new EngineFunction(
        name,
        b -> TypeMapping.toCalcite(b.getTypeFactory(), timestampType(b), true),
        OperandTypes.family(List.of(ANY, ANY, ANY), index -> index == 2),
        c ->
            Functions.call(
                "DATE_BIN",
                c.type(),
                width(c),
                c.as(1, c.type()),
                c.conversions().cast(c.count() > 2 ? c.get(2) : ORIGIN, c.type())));
  }

  private static Expr width(Invocation c) {
    if (c.kind(0) == Kind.MONTHS) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED, "A bucket's width cannot be in months. Use date_trunc.");
    }
    return c.as(0, DataType.ticks(Kind.DURATION, c.type().scale()));
  }

  /** One that holds every operand's digits, with a zone if any has one. */
  private static DataType timestampType(SqlOperatorBinding binding) {
    List<DataType> types =
        binding.collectOperandTypes().stream().map(TypeMapping::toEngine).toList();
    boolean zoned = types.stream().anyMatch(type -> type.kind() == Kind.TIMESTAMP_TZ);
    return DataType.ticks(
        zoned ? Kind.TIMESTAMP_TZ : Kind.TIMESTAMP,
        types.stream().mapToInt(DataType::scale).reduce(6, Math::max));
  }

  private static Expr generate(Invocation c) {
    DataType element = c.type().child(0);
    Expr step =
        c.count() == 2
            ? NumberLiterals.of(1)
            : c.kind(2) == Kind.DURATION
                ? c.as(2, DataType.ticks(Kind.DURATION, element.scale()))
                : c.as(2, c.kind(2) == Kind.MONTHS ? DataType.MONTHS : element);
    return Functions.call(
        "GENERATE_SERIES", c.type(), c.as(0, element), c.as(1, element), step, c.zoneFor(element));
  }
}
