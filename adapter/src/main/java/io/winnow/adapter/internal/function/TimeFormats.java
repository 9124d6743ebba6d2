package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import java.text.ParseException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.format.postgresql.CompiledDateTimeFormat;
import org.apache.calcite.util.format.postgresql.PostgresqlDateTimeFormatter;

/** Dates and times to and from PostgreSQL's format patterns, at full precision and in the zone. */
final class TimeFormats {
  private static final DataType INSTANT = DataType.ticks(Kind.TIMESTAMP_TZ, 6);
  private static final RowFunction MAKE_DATE =
      new JavaFunction(
          "MAKE_DATE",
          values ->
              LocalDate.of(whole(values, 0), whole(values, 1), whole(values, 2)).toEpochDay());

  static final List<EngineFunction> OWN =
      List.of(
          EngineFunction.of(
              "TO_CHAR", SqlTypeName.VARCHAR, 0, c -> format(c, c.text(1)), ANY, CHARACTER),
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
              "MAKE_DATE",
              SqlTypeName.DATE,
              0,
              c -> new Expr.Foreign(MAKE_DATE, c.allAs(DataType.BIGINT), DataType.DATE),
              INTEGER,
              INTEGER,
              INTEGER));

  private TimeFormats() {}

  private static Expr format(Invocation c, Expr pattern) {
    Kind kind = c.kind(0);
    if (kind.isNumeric() || kind == Kind.DURATION || kind == Kind.MONTHS) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "TO_CHAR formats only dates and times. Cast a " + c.get(0).type() + " to VARCHAR.");
    }
    ZoneId zone = kind == Kind.TIMESTAMP_TZ ? c.conversions().zone() : ZoneOffset.UTC;
    Expr value = kind == Kind.TIME ? c.get(0) : c.moment(0);
    int scale = value.type().scale();
    Expr ticks = kind == Kind.DATE ? Exprs.cast(value, DataType.ticks(Kind.TIMESTAMP, 0)) : value;
    Function<Object, CompiledDateTimeFormat> formats = formats(pattern);
    RowFunction function =
        new JavaFunction(
            "TO_CHAR",
            values ->
                formats
                    .apply(values.get(1))
                    .formatDateTime(
                        Ticks.toInstant((Long) values.get(0), scale).atZone(zone), Locale.ENGLISH));
    return new Expr.Foreign(function, List.of(ticks, pattern), DataType.TEXT);
  }

  private static Expr parse(Invocation c) {
    ZoneId zone = c.conversions().zone();
    Function<Object, CompiledDateTimeFormat> formats = formats(c.text(1));
    RowFunction function =
        new JavaFunction(
            "TO_TIMESTAMP",
            values -> {
              try {
                Instant instant =
                    formats
                        .apply(values.get(1))
                        .parseDateTime((String) values.get(0), zone, Locale.ENGLISH)
                        .toInstant();
                return Ticks.of(instant.getEpochSecond(), instant.getNano(), INSTANT.scale());
              } catch (ParseException
                  | DateTimeException
                  | IllegalArgumentException
                  | IndexOutOfBoundsException e) {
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

  private static Function<Object, CompiledDateTimeFormat> formats(Expr pattern) {
    if (pattern instanceof Expr.Literal literal && literal.value() instanceof String text) {
      CompiledDateTimeFormat constant = PostgresqlDateTimeFormatter.compilePattern(text);
      return same -> constant;
    }
    return text -> PostgresqlDateTimeFormatter.compilePattern((String) text);
  }

  private static int whole(List<Object> values, int index) {
    return Math.toIntExact((Long) values.get(index));
  }
}
