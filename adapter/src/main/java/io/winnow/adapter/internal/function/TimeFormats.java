package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import io.winnow.adapter.internal.function.pattern.NumberPattern;
import io.winnow.adapter.internal.function.pattern.TimePattern;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Dates, times and numbers to and from PostgreSQL's format patterns, at full precision and in the
 * zone.
 */
final class TimeFormats {
  private static final DataType INSTANT = DataType.ticks(Kind.TIMESTAMP_TZ, 6);
  private static final RowFunction MAKE_DATE =
      new JavaFunction(
          "MAKE_DATE",
          values ->
              LocalDate.of(whole(values, 0), whole(values, 1), whole(values, 2)).toEpochDay());

  private static final RowFunction MAKE_TIME =
      new JavaFunction("MAKE_TIME", TimeFormats::microOfDay);

  static final List<EngineFunction> OWN =
      List.of(
          EngineFunction.of(
              "TO_CHAR",
              SqlTypeName.VARCHAR,
              0,
              c -> c.kind(0).isNumeric() ? formatNumber(c.get(0), c.text(1)) : format(c, c.text(1)),
              ANY,
              CHARACTER),
          EngineFunction.of(
              "DAYNAME", SqlTypeName.VARCHAR, 0, c -> format(c, Exprs.text("FMDay")), ANY),
          EngineFunction.of(
              "MONTHNAME", SqlTypeName.VARCHAR, 0, c -> format(c, Exprs.text("FMMonth")), ANY),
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
              "MAKE_DATE", SqlTypeName.DATE, 0, TimeFormats::date, INTEGER, INTEGER, INTEGER),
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
                List.of(date(c), Exprs.cast(time(c, 3), Age.TIME)),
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
    return new Expr.Foreign(MAKE_DATE, c.allAs(DataType.BIGINT).subList(0, 3), DataType.DATE);
  }

  private static Expr time(Invocation c, int hour) {
    return new Expr.Foreign(
        MAKE_TIME,
        List.of(
            c.as(hour, DataType.BIGINT),
            c.as(hour + 1, DataType.BIGINT),
            c.as(hour + 2, DataType.DOUBLE)),
        DataType.ticks(Kind.TIME, 6));
  }

  private static long microOfDay(List<Object> values) {
    double seconds = (Double) values.get(2);
    if (!(seconds >= 0 && seconds <= 60)) {
      throw new DateTimeException("a minute has no second " + seconds + ".");
    }
    return LocalTime.of(whole(values, 0), whole(values, 1)).toNanoOfDay() / 1000
        + Math.round(seconds * 1e6);
  }

  private static Expr formatNumber(Expr number, Expr pattern) {
    Function<Object, NumberPattern> formats = compiled(pattern, NumberPattern::new);
    RowFunction function =
        new JavaFunction(
            "TO_CHAR",
            values ->
                values.get(0) instanceof Double value && !Double.isFinite(value)
                    ? value.toString()
                    : formats
                        .apply(values.get(1))
                        .format(new BigDecimal(ValueText.format(values.get(0), number.type()))));
    return new Expr.Foreign(function, List.of(number, pattern), DataType.TEXT);
  }

  private static Expr format(Invocation c, Expr pattern) {
    Kind kind = c.kind(0);
    if (Translations.isInterval(kind)) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "TO_CHAR formats only numbers, dates and times. Cast an interval to VARCHAR.");
    }
    ZoneId zone = kind == Kind.TIMESTAMP_TZ ? c.conversions().zone() : ZoneOffset.UTC;
    Expr value = kind == Kind.TIME ? c.get(0) : c.moment(0);
    int scale = value.type().scale();
    Expr ticks = kind == Kind.DATE ? Exprs.cast(value, DataType.ticks(Kind.TIMESTAMP, 0)) : value;
    Function<Object, TimePattern> formats = compiled(pattern, TimePattern::new);
    RowFunction function =
        new JavaFunction(
            "TO_CHAR",
            values ->
                formats
                    .apply(values.get(1))
                    .format(Ticks.toInstant((Long) values.get(0), scale).atZone(zone)));
    return new Expr.Foreign(function, List.of(ticks, pattern), DataType.TEXT);
  }

  private static Expr parse(Invocation c) {
    ZoneId zone = c.conversions().zone();
    Function<Object, TimePattern> formats = compiled(c.text(1), TimePattern::new);
    RowFunction function =
        new JavaFunction(
            "TO_TIMESTAMP",
            values -> {
              try {
                Instant instant = formats.apply(values.get(1)).parse((String) values.get(0), zone);
                return Ticks.of(instant.getEpochSecond(), instant.getNano(), INSTANT.scale());
              } catch (DateTimeException e) {
                throw new ValueException(
                    SqlState.INVALID_DATETIME,
                    "'" + values.get(0) + "' is no date of the form '" + values.get(1) + "'.",
                    e);
              }
            });
    return new Expr.Foreign(function, c.allAs(DataType.TEXT), INSTANT);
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

  private static <T> Function<Object, T> compiled(Expr pattern, Function<String, T> compiler) {
    if (pattern instanceof Expr.Literal literal && literal.value() instanceof String text) {
      T constant = compiler.apply(text);
      return same -> constant;
    }
    return text -> compiler.apply((String) text);
  }

  private static int whole(List<Object> values, int index) {
    return Math.toIntExact((Long) values.get(index));
  }
}
