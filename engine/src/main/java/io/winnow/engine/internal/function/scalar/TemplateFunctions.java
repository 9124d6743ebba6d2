package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.FloatText;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import io.winnow.engine.internal.text.template.FixedTemplate;
import io.winnow.engine.internal.text.template.NumberPattern;
import io.winnow.engine.internal.text.template.TimePattern;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.Month;
import java.time.ZoneId;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;

/**
 * Numbers, dates and times to and from PostgreSQL's templates. A last operand names the zone, where
 * one matters.
 */
final class TemplateFunctions {
  private static final DataType TEXT = DataType.TEXT;

  /** Far past the years of four digits, and well within the range of a zone's rules. */
  private static final long MAX_FIXED_SECONDS = 1L << 40;

  private TemplateFunctions() {}

  static List<ScalarFunction> entries() {
    Signature ofDay = Signature.typedByCall(DataType.DATE);
    return List.of(
        TimeFunctions.entry(
            "TO_CHAR",
            Signature.typedByCall(ANY, TEXT, TEXT).withOptional(1),
            call -> call.operands().size() == 2 ? formatNumber() : formatTime(zoneOf(call))),
        TimeFunctions.entry(
            "TO_TIMESTAMP",
            Signature.typedByCall(TEXT, TEXT, TEXT),
            call -> parse(zoneOf(call), call.type())),
        strict(
            "DAYNAME",
            ofDay,
            Risk.NONE,
            call -> named(DayOfWeek.values(), day -> EpochDays.isoDayOfWeek(day))),
        strict(
            "MONTHNAME",
            ofDay,
            Risk.NONE,
            call -> named(Month.values(), day -> EpochDays.month(day))));
  }

  private static ZoneId zoneOf(Expr call) {
    return TimeZones.require(Exprs.textOf(call.operands().get(2))).normalized();
  }

  /**
   * @param place of a day's name, from 1
   */
  private static BlockFunction named(Enum<?>[] values, LongToIntFunction place) {
    Vector names =
        VectorBuilder.of(
            TEXT,
            Stream.of(values)
                .map(
                    value ->
                        value.name().charAt(0) + value.name().substring(1).toLowerCase(Locale.ROOT))
                .toList());
    return arguments -> {
      int[] places = arguments.pool().ints(arguments.count());
      for (int row = 0; row < arguments.count(); row++) {
        places[row] = place.applyAsInt(arguments.longs(0)[row]) - 1;
      }
      return names.gather(places, arguments.count(), arguments.pool());
    };
  }

  private static BlockFunction formatTime(ZoneId zone) {
    PatternCompiler<TimePattern> patterns =
        new PatternCompiler<>(3, (template, none) -> new TimePattern(template));
    return arguments -> {
      IntFunction<TimePattern> pattern = patterns.byRow(arguments);
      StringBuilder text = new StringBuilder();
      BytesVectorWriter results = new BytesVectorWriter(TEXT, arguments);
      return results.write(
          row -> {
            FixedTemplate fixed = pattern.apply(row).fixed();
            long seconds = Ticks.seconds(arguments.longAt(0, row), arguments.type(0).scale());
            if (fixed != null && Math.abs(seconds) < MAX_FIXED_SECONDS) {
              int at = results.extend(fixed.length());
              if (fixed.write(TimeCasts.toWallClock(seconds, 0, zone), results.data(), at)) {
                return;
              }
              results.shorten(fixed.length());
            }
            text.setLength(0);
            pattern
                .apply(row)
                .format(
                    Ticks.toInstant(arguments.longAt(0, row), arguments.type(0).scale())
                        .atZone(zone),
                    text);
            results.add(text.toString());
          });
    };
  }

  private static BlockFunction parse(ZoneId zone, DataType type) {
    PatternCompiler<TimePattern> patterns =
        new PatternCompiler<>(3, (template, none) -> new TimePattern(template));
    return arguments -> {
      IntFunction<TimePattern> pattern = patterns.byRow(arguments);
      BytesVector texts = arguments.bytes(0);
      return arguments.mapToLongs(
          type,
          row -> {
            FixedTemplate fixed = pattern.apply(row).fixed();
            long seconds =
                fixed == null
                    ? FixedTemplate.IRREGULAR
                    : fixed.read(texts.data(), texts.starts()[row], texts.ends()[row]);
            if (seconds != FixedTemplate.IRREGULAR) {
              return Ticks.of(TimeCasts.toInstant(seconds, 0, zone), 0, type.scale());
            }
            try {
              Instant instant = pattern.apply(row).parse(arguments.text(0, row), zone);
              return Ticks.of(instant.getEpochSecond(), instant.getNano(), type.scale());
            } catch (DateTimeException e) {
              throw new ValueException(
                  SqlState.INVALID_DATETIME,
                  "'"
                      + arguments.text(0, row)
                      + "' is no date of the form '"
                      + arguments.text(1, row)
                      + "'.",
                  e);
            }
          });
    };
  }

  private static BlockFunction formatNumber() {
    PatternCompiler<NumberPattern> patterns =
        new PatternCompiler<>(3, (template, none) -> new NumberPattern(template));
    return arguments -> {
      IntFunction<NumberPattern> patternOfRow = patterns.byRow(arguments);
      IdentityHashMap<NumberPattern, NumberPattern.Writer> writers = new IdentityHashMap<>();
      VectorBuilder texts = new VectorBuilder(TEXT, arguments.count());
      NumberPattern.Writer writer = patternOfRow.apply(0).newWriter();
      for (int row = 0; row < arguments.count(); row++) {
        if (arguments.mask(1) != 0) {
          writer = writers.computeIfAbsent(patternOfRow.apply(row), NumberPattern::newWriter);
        }
        writeNumber(arguments, row, writer, texts);
      }
      return texts.build();
    };
  }

  private static void writeNumber(
      Arguments arguments, int row, NumberPattern.Writer writer, VectorBuilder texts) {
    int dropped = arguments.type(0).scale() - writer.scale();
    if (arguments.vector(0) instanceof LongVector && Math.abs(dropped) <= Decimals.LONG_DIGITS) {
      long value = arguments.longAt(0, row);
      long power = Decimals.powerOfTen(Math.abs(dropped));
      if (dropped > 0 || Math.multiplyHigh(value, power) == (value * power) >> 63) {
        writer.write(dropped > 0 ? Decimals.divideRounding(value, power) : value * power, texts);
        return;
      }
    }
    Object number = arguments.get(0, row);
    if (!(number instanceof Double value)) {
      writer.write(Decimals.exact(number), texts);
    } else if (Double.isFinite(value)) {
      writer.write(FloatText.shortest(value, arguments.type(0).kind()), texts);
    } else {
      texts.append(value.toString());
    }
  }
}
