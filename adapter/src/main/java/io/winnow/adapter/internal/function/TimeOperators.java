package io.winnow.adapter.internal.function;

import static io.winnow.adapter.internal.function.EngineFunction.typed;
import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Functions;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The date and time functions that the engine runs, at full precision. */
final class TimeOperators {

  static final List<EngineFunction> OWN =
      List.of(
          typed(
              "DATE_TRUNC",
              TimeOperators::truncatedType,
              1,
              TimeOperators::truncateCall,
              CHARACTER,
              ANY,
              CHARACTER),
          typed(
              "DATEADD",
              b -> TimeUnits.afterAdding(moment(b, 2), unit(b)),
              TimeOperators::addUnits,
              CHARACTER,
              INTEGER,
              ANY),
          typed("TIMEZONE", TimeOperators::typeAtZone, TimeOperators::atZone, ANY, ANY),
          EngineFunction.of(
              "DATEDIFF", SqlTypeName.BIGINT, 0, TimeOperators::boundaries, CHARACTER, ANY, ANY),
          EngineFunction.of(
              "DATE_DIFF", SqlTypeName.BIGINT, 0, TimeOperators::boundaries, CHARACTER, ANY, ANY),
          EngineFunction.of("DATE", SqlTypeName.DATE, 0, c -> c.get(0), ANY),
          start("NOW"),
          start("TRANSACTION_TIMESTAMP"),
          start("STATEMENT_TIMESTAMP"),
          EngineFunction.variable(
              "CURRENT_TIMESTAMP", SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, TimeOperators::now),
          EngineFunction.variable("LOCALTIMESTAMP", SqlTypeName.TIMESTAMP, TimeOperators::now),
          EngineFunction.variable("CURRENT_TIME", SqlTypeName.TIME, TimeOperators::now),
          EngineFunction.variable("LOCALTIME", SqlTypeName.TIME, TimeOperators::now));

  private TimeOperators() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(SqlStdOperatorTable.EXTRACT, TimeFields::extract);
    table.put(SqlStdOperatorTable.TIMESTAMP_ADD, TimeOperators::addUnits);
    table.put(
        SqlStdOperatorTable.TIMESTAMP_DIFF,
        c -> TimeUnits.between(c, c.unit(0), c.timed(1), c.timed(2)));
    table.put(
        SqlStdOperatorTable.LAST_DAY,
        c -> Functions.call("LAST_DAY", DataType.DATE, c.as(0, DataType.DATE)));
    table.put(SqlStdOperatorTable.CURRENT_TIMESTAMP, TimeOperators::now);
    table.put(SqlStdOperatorTable.LOCALTIMESTAMP, TimeOperators::now);
    table.put(SqlStdOperatorTable.CURRENT_DATE, TimeOperators::now);
    table.put(SqlStdOperatorTable.CURRENT_TIME, TimeOperators::now);
    table.put(SqlStdOperatorTable.LOCALTIME, TimeOperators::now);
  }

  private static EngineFunction start(String name) {
    return EngineFunction.of(
        name, SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, 0, TimeOperators::now);
  }

  /** A third operand names the zone on whose wall clock an instant is cut. */
  private static Expr truncateCall(Invocation c) {
    Expr value = c.as(1, c.type());
    if (c.count() == 2) {
      return truncate(c, c.unit(0), value);
    }
    Expr local = inZone(value, c.get(2), DataType.ticks(Kind.TIMESTAMP, c.type().scale()));
    return inZone(truncate(c, c.unit(0), local), c.get(2), c.type());
  }

  /** The start of the unit that holds the value, in the value's type. */
  static Expr truncate(Invocation c, String unit, Expr value) {
    Expr local = c.conversions().local(value);
    Expr start = new Expr.Call(Op.DATE_TRUNC, List.of(Exprs.text(unit), local), local.type());
    if (value.type().kind() != Kind.TIMESTAMP_TZ
        || c.conversions().zone() instanceof ZoneOffset
        || !TimeUnits.isWithinDay(unit)) {
      return c.conversions().cast(start, value.type());
    }
    // An hour that the wall clock shows twice is two hours.
    DataType span = DataType.ticks(Kind.DURATION, value.type().scale());
    Expr sinceStart = new Expr.Call(Op.SUBTRACT, List.of(local, start), span);
    return new Expr.Call(Op.SUBTRACT, List.of(value, sinceStart), value.type());
  }

  static Expr ceiling(Invocation c, String unit, Expr value) {
    Expr start = truncate(c, unit, value);
    Expr from = TimeUnits.isWithinDay(unit) ? start : c.conversions().local(start);
    Expr next =
        c.conversions().cast(move(c, Op.ADD, from, TimeUnits.one(unit), from.type()), value.type());
    return new Expr.Call(
        Op.CASE, List.of(Exprs.test(Op.EQUAL, start, value), value, next), value.type());
  }

  /** ADD or SUBTRACT where either operand is a date, a time or an interval. */
  static @Nullable Expr shift(Invocation c, Op op, Expr left, Expr right) {
    if (!isPoint(right)) {
      return move(c, op, left, right, c.type());
    }
    if (op == Op.SUBTRACT) {
      return difference(c, left, right);
    }
    if (!isPoint(left)) {
      return move(c, op, right, left, c.type());
    }
    Expr time = left.type().kind() == Kind.TIME ? left : right;
    Expr sinceMidnight = Exprs.cast(time, DataType.ticks(Kind.DURATION, time.type().scale()));
    return move(c, op, left.type().kind() == Kind.TIME ? right : left, sinceMidnight, c.type());
  }

  private static boolean isPoint(Expr value) {
    return TypeCoercion.isMoment(value.type().kind()) || value.type().kind() == Kind.TIME;
  }

  /** Months pass on the wall clock. */
  static Expr move(Invocation c, Op op, Expr value, Expr step, DataType type) {
    if (value.type().kind() == Kind.TIMESTAMP_TZ && step.type().kind() == Kind.MONTHS) {
      Expr local = c.conversions().local(value);
      return c.conversions().cast(new Expr.Call(op, List.of(local, step), local.type()), type);
    }
    return new Expr.Call(op, List.of(value, step), type);
  }

  private static @Nullable Expr difference(Invocation c, Expr left, Expr right) {
    if (c.type().kind() != Kind.DURATION) {
      return c.type().kind().isInteger() ? c.call(Op.SUBTRACT, left, right) : null;
    }
    boolean zoned =
        left.type().kind() == Kind.TIMESTAMP_TZ || right.type().kind() == Kind.TIMESTAMP_TZ;
    Kind kind =
        zoned ? Kind.TIMESTAMP_TZ : left.type().kind() == Kind.TIME ? Kind.TIME : Kind.TIMESTAMP;
    DataType common = DataType.ticks(kind, Math.max(left.type().scale(), right.type().scale()));
    return c.call(
        Op.SUBTRACT, c.conversions().cast(left, common), c.conversions().cast(right, common));
  }

  /** The moment that text such as 'today' names; null for any other value. */
  static @Nullable Expr named(Invocation c, Expr value) {
    String word =
        value instanceof Expr.Literal literal && literal.value() instanceof String text
            ? text.strip().toLowerCase(Locale.ROOT)
            : "";
    int day = List.of("yesterday", "today", "tomorrow").indexOf(word);
    return day >= 0
        ? new Expr.Literal(
            LocalDate.ofInstant(c.now(), c.conversions().zone()).toEpochDay() + day - 1,
            DataType.DATE)
        : word.equals("now") ? now(c) : null;
  }

  private static Expr now(Invocation c) {
    return new Expr.Literal(
        ChronoUnit.MICROS.between(Instant.EPOCH, c.now()), DataType.ticks(Kind.TIMESTAMP_TZ, 6));
  }

  private static Expr addUnits(Invocation c) {
    Expr one = TimeUnits.one(c.unit(0));
    Expr step = new Expr.Call(Op.MULTIPLY, List.of(one, c.as(1, DataType.BIGINT)), one.type());
    Expr start = c.as(2, c.type());
    if (TimeUnits.isWithinDay(c.unit(0))) {
      return move(c, Op.ADD, start, step, c.type());
    }
    Expr local = c.conversions().local(start);
    return move(c, Op.ADD, local, step, local.type());
  }

  /** How many times a new unit starts between two values. */
  private static Expr boundaries(Invocation c) {
    String unit = c.unit(0);
    return TimeUnits.between(c, unit, truncate(c, unit, c.timed(1)), truncate(c, unit, c.timed(2)));
  }

  private static Expr atZone(Invocation c) {
    return inZone(c.moment(1), c.get(0), c.type());
  }

  /** Between an instant and the wall clock of a zone, which is a name or an offset's interval. */
  private static Expr inZone(Expr value, Expr zone, DataType type) {
    boolean toInstant = type.kind() == Kind.TIMESTAMP_TZ;
    if (zone.type().kind() == Kind.DURATION) {
      return new Expr.Call(
          toInstant ? Op.SUBTRACT : Op.ADD, List.of(Exprs.cast(value, type), zone), type);
    }
    if (zone instanceof Expr.Literal name && name.value() instanceof String) {
      return new Expr.Call(Op.CAST, List.of(value, zone), type);
    }
    return Functions.call(
        "TIMEZONE", type, Exprs.cast(zone, DataType.TEXT), Exprs.cast(value, type));
  }

  private static DataType truncatedType(SqlOperatorBinding binding) {
    DataType type = TypeMapping.toEngine(binding.getOperandType(1));
    if (binding.getOperandCount() == 3) {
      return DataType.ticks(Kind.TIMESTAMP_TZ, Math.max(6, type.scale()));
    }
    return type.kind().hasTicks() && type.kind() != Kind.DURATION
        ? type
        : Invocation.DEFAULT_TIMESTAMP;
  }

  private static DataType typeAtZone(SqlOperatorBinding binding) {
    DataType type = moment(binding, 1);
    return DataType.ticks(
        type.kind() == Kind.TIMESTAMP_TZ ? Kind.TIMESTAMP : Kind.TIMESTAMP_TZ, type.scale());
  }

  private static DataType moment(SqlOperatorBinding binding, int index) {
    DataType type = TypeMapping.toEngine(binding.getOperandType(index));
    return TypeCoercion.isMoment(type.kind()) ? type : Invocation.DEFAULT_TIMESTAMP;
  }

  static String unit(SqlOperatorBinding binding) {
    String written =
        binding.isOperandLiteral(0, false) ? binding.getOperandLiteralValue(0, String.class) : null;
    return written == null ? "" : TimeUnits.name(written);
  }
}
