package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Functions;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Dates, times and numbers to and from PostgreSQL's format patterns, at full precision and in the
 * zone.
 */
final class TimeFormats {
  private static final DataType INSTANT = DataType.ticks(Kind.TIMESTAMP_TZ, 6);

  static final List<EngineFunction> OWN =
      List.of(
          EngineFunction.of(
              "TO_CHAR",
              SqlTypeName.VARCHAR,
              0,
              c ->
                  c.kind(0).isNumeric()
                      ? Functions.call("TO_CHAR", DataType.TEXT, c.get(0), c.text(1))
                      : format(c),
              ANY,
              CHARACTER),
          nameOfDay("DAYNAME"),
          nameOfDay("MONTHNAME"),
          EngineFunction.of(
              "TO_DATE", SqlTypeName.DATE, 0, TimeFormats::parse, CHARACTER, CHARACTER),
          EngineFunction.of(
              "TO_TIMESTAMP",
              SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE,
              1,
              c -> c.count() == 2 ? parse(c) : fromEpoch(c),
              ANY,
              CHARACTER),
          EngineFunction.of(
              "MAKE_TIME",
              SqlTypeName.TIME,
              0,
              c -> time(c, 0),
              INTEGER,
              INTEGER,
              SqlTypeFamily.NUMERIC),
          timestamp("MAKE_TIMESTAMP", SqlTypeName.TIMESTAMP),
          timestamp("MAKE_TIMESTAMPTZ", SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE));

  private TimeFormats() {}

  private static EngineFunction timestamp(String name, SqlTypeName result) {
    Translation wallClock =
        c ->
            new Expr.Call(
                Op.ADD,
                List.of(date(c), Exprs.cast(time(c, 3), Invocation.DEFAULT_DURATION)),
                Invocation.DEFAULT_TIMESTAMP);
    return EngineFunction.of(
        name,
        result,
        0,
        wallClock,
        INTEGER,
        INTEGER,
        INTEGER,
        INTEGER,
        INTEGER,
        SqlTypeFamily.NUMERIC);
  }

  private static Expr date(Invocation c) {
    return Functions.call("MAKE_DATE", DataType.DATE, c.allAs(DataType.BIGINT).subList(0, 3));
  }

  private static Expr time(Invocation c, int hour) {
    return Functions.call(
        "MAKE_TIME",
        DataType.ticks(Kind.TIME, 6),
        c.as(hour, DataType.BIGINT),
        c.as(hour + 1, DataType.BIGINT),
        c.as(hour + 2, DataType.DOUBLE));
  }

  private static Expr format(Invocation c) {
    Kind kind = c.kind(0);
    if (Translations.isInterval(kind)) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "TO_CHAR formats only numbers, dates and times. Cast an interval to VARCHAR.");
    }
    Expr value = kind == Kind.TIME ? c.get(0) : c.moment(0);
    Expr ticks = kind == Kind.DATE ? Exprs.cast(value, DataType.ticks(Kind.TIMESTAMP, 0)) : value;
    return Functions.call("TO_CHAR", DataType.TEXT, ticks, c.text(1), c.zoneFor(value.type()));
  }

  private static EngineFunction nameOfDay(String name) {
    return EngineFunction.of(
        name,
        SqlTypeName.VARCHAR,
        0,
        c -> Functions.call(name, DataType.TEXT, c.as(0, DataType.DATE)),
        ANY);
  }

  private static Expr parse(Invocation c) {
    return Functions.call("TO_TIMESTAMP", INSTANT, c.text(0), c.text(1), c.zoneFor(INSTANT));
  }

  private static Expr fromEpoch(Invocation c) {
    if (!c.kind(0).isNumeric()) {
      return c.get(0);
    }
    DataType span = DataType.ticks(Kind.DURATION, INSTANT.scale());
    Expr second = new Expr.Literal(Ticks.perSecond(span.scale()), span);
    Expr elapsed = new Expr.Call(Op.MULTIPLY, List.of(second, c.get(0)), span);
    return new Expr.Call(Op.ADD, List.of(new Expr.Literal(0L, INSTANT), elapsed), INSTANT);
  }
}
