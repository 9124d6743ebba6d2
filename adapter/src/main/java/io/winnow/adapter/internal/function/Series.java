package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.RowFunction;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Evenly spaced values: a list of them, and the one at or before a timestamp. */
final class Series {
  private static final int MAX_LENGTH = 1_000_000;

  /** A Monday, so that buckets of a week start on one. */
  private static final Expr ORIGIN =
      new Expr.Literal(LocalDate.of(2000, 1, 3).toEpochDay(), DataType.DATE);

  private static final RowFunction BIN =
      new JavaFunction(
          "DATE_BIN",
          values -> bin((Long) values.get(0), (Long) values.get(1), (Long) values.get(2)));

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
            new Expr.Foreign(
                BIN,
                List.of(
                    width(c),
                    c.as(1, c.type()),
                    c.conversions().cast(c.count() > 2 ? c.get(2) : ORIGIN, c.type())),
                c.type()));
  }

  private static Expr width(Invocation c) {
    if (c.kind(0) == Kind.MONTHS) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED, "A bucket's width cannot be in months. Use date_trunc.");
    }
    return c.as(0, DataType.ticks(Kind.DURATION, c.type().scale()));
  }

  private static long bin(long width, long value, long origin) {
    if (width <= 0) {
      throw new ValueException(SqlState.INVALID_ARGUMENT, "A bucket's width must be above zero.");
    }
    return Math.subtractExact(
        value, Math.floorMod(Math.floorMod(value, width) - Math.floorMod(origin, width), width));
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
    ZoneId zone = element.kind() == Kind.TIMESTAMP_TZ ? c.conversions().zone() : ZoneOffset.UTC;
    RowFunction function =
        new JavaFunction(
            "GENERATE_SERIES",
            values -> {
              long size = (Long) values.get(2);
              return list(
                  (Long) values.get(0),
                  (Long) values.get(1),
                  size,
                  successor(size, step.type().kind(), element.scale(), zone));
            });

    return new Expr.Foreign(function, List.of(c.as(0, element), c.as(1, element), step), c.type());
  }

  /** Months and whole days pass on the wall clock. */
  private static LongUnaryOperator successor(long step, Kind kind, int scale, ZoneId zone) {
    long ticksPerDay = 86_400 * Ticks.perSecond(scale);
    if (kind != Kind.MONTHS && (kind != Kind.DURATION || step % ticksPerDay != 0)) {
      return value -> Math.addExact(value, step);
    }
    return value -> {
      ZonedDateTime at = Ticks.toInstant(value, scale).atZone(zone);
      ZonedDateTime next =
          kind == Kind.MONTHS ? at.plusMonths(step) : at.plusDays(step / ticksPerDay);
      return Ticks.of(next.toEpochSecond(), next.getNano(), scale);
    };
  }

  private static List<Long> list(long first, long last, long step, LongUnaryOperator successor) {
    if (step == 0) {
      throw new ValueException(SqlState.INVALID_ARGUMENT, "The step of a series must not be zero.");
    }
    List<Long> values = new ArrayList<>();
    for (long value = first;
        step > 0 ? value <= last : value >= last;
        value = successor.applyAsLong(value)) {
      if (values.size() == MAX_LENGTH) {
        throw new ValueException(
            SqlState.LIMIT_EXCEEDED, "The series is past the limit of 1,000,000 values.");
      }
      values.add(value);
      if (value == last) {
        break;
      }
    }
    return values;
  }
}
