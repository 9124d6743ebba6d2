package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.seeingNulls;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Functions that make and search lists and maps, which vectors hold as objects. */
final class ListFunctions {
  private static final int MAX_LENGTH = 1_000_000;
  private static final Signature UNARY = Signature.typedByCall(ANY);
  private static final Signature BINARY = Signature.typedByCall(ANY, ANY);

  private interface ValueOfRow {
    @Nullable Object apply(Arguments arguments, int row);
  }

  private ListFunctions() {}

  static List<ScalarFunction> entries() {
    DataType text = DataType.TEXT;
    return List.of(
        constructor("ARRAY"),
        constructor("ROW"),
        // A list of keys and one of values.
        strict(
            "MAP",
            BINARY,
            Risk.OPERANDS,
            byRow((arguments, row) -> entries(list(arguments, 0, row), list(arguments, 1, row)))),
        entryParts("MAP_KEYS", 0),
        entryParts("MAP_VALUES", 1),
        strict("ARRAY_CONCAT", UNARY.repeatingLast(), Risk.NONE, byRow(ListFunctions::concatenate)),
        strict(
            "ARRAY_DISTINCT",
            UNARY,
            Risk.NONE,
            byRow(
                (arguments, row) -> new ArrayList<>(new LinkedHashSet<>(list(arguments, 0, row))))),
        // It finds a NULL too.
        seeingNulls(
            "ARRAY_POSITION",
            BINARY,
            Risk.NONE,
            byRow(
                (arguments, row) ->
                    arguments.vector(0).get(row & arguments.mask(0)) instanceof List<?> list
                        ? position(list, arguments.vector(1).get(row & arguments.mask(1)))
                        : null)),
        strict(
            "ARRAY_HAS_ALL",
            BINARY,
            Risk.NONE,
            byRow((arguments, row) -> heldCount(arguments, row) == list(arguments, 1, row).size())),
        strict(
            "ARRAY_HAS_ANY",
            BINARY,
            Risk.NONE,
            byRow((arguments, row) -> heldCount(arguments, row) > 0)),
        strict(
            "ARRAY_TO_STRING",
            Signature.typedByCall(ANY, text, text).withOptional(1),
            Risk.NONE,
            call -> ListFunctions::join),
        strict(
            "STRING_TO_ARRAY",
            Signature.of(DataType.list(text), text, text),
            Risk.NONE,
            call -> ListFunctions::split),
        // The first value, the last, the step and the zone.
        TimeFunctions.entry(
            "GENERATE_SERIES", Signature.typedByCall(ANY, ANY, ANY, text), ListFunctions::series));
  }

  private static ScalarFunction.Body byRow(ValueOfRow value) {
    return call ->
        arguments -> arguments.mapToValues(call.type(), row -> value.apply(arguments, row));
  }

  private static List<?> list(Arguments arguments, int index, int row) {
    return (List<?>) arguments.get(index, row);
  }

  private static ScalarFunction constructor(String name) {
    return seeingNulls(
        name,
        UNARY.withOptional(1).repeatingLast(),
        Risk.NONE,
        byRow(
            (arguments, row) ->
                Arrays.asList(arguments.boxed(row, new Object[arguments.arity()]))));
  }

  private static ScalarFunction entryParts(String name, int part) {
    return strict(
        name,
        UNARY,
        Risk.NONE,
        byRow(
            (arguments, row) -> {
              List<@Nullable Object> parts = new ArrayList<>();
              list(arguments, 0, row).forEach(entry -> parts.add(((List<?>) entry).get(part)));
              return parts;
            }));
  }

  private static List<?> concatenate(Arguments arguments, int row) {
    List<@Nullable Object> all = new ArrayList<>();
    for (int i = 0; i < arguments.arity(); i++) {
      all.addAll(list(arguments, i, row));
    }
    return all;
  }

  /** How many of the second list's values the first holds. */
  private static int heldCount(Arguments arguments, int row) {
    int count = 0;
    for (Object value : list(arguments, 1, row)) {
      count += holds(list(arguments, 0, row), value) ? 1 : 0;
    }
    return count;
  }

  /** A third operand stands for NULL elements, which are otherwise left out. */
  private static Vector join(Arguments arguments) {
    BytesVector separator = arguments.bytes(1);
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          boolean isFirst = true;
          for (Object part : list(arguments, 0, row)) {
            if (part != null || arguments.arity() > 2) {
              if (!isFirst) {
                results.add(separator, row);
              }
              results.add(part != null ? (String) part : arguments.text(2, row));
              isFirst = false;
            }
          }
        });
  }

  private static Vector split(Arguments arguments) {
    CodePointCursor text = new CodePointCursor(arguments.bytes(0));
    CodePointCursor separator = new CodePointCursor(arguments.bytes(1));
    return arguments.mapToValues(
        DataType.list(DataType.TEXT),
        row -> {
          List<String> parts = new ArrayList<>();
          int length = separator.end(row) - separator.start(row);
          for (int from = text.start(row), at = text.start(row) == text.end(row) ? -1 : 0;
              at >= 0;
              from = at + length) {
            at =
                length == 0
                    ? -1
                    : text.find(row, from, separator, separator.start(row), separator.end(row));
            parts.add(
                new String(
                    text.vector().data(),
                    from,
                    (at < 0 ? text.end(row) : at) - from,
                    StandardCharsets.UTF_8));
          }
          return parts;
        });
  }

  private static BlockFunction series(Expr call) {
    ZoneId zone = TimeZones.require(Exprs.textOf(call.operands().get(3)));
    return arguments ->
        arguments.mapToValues(
            call.type(),
            row -> {
              long step = arguments.longAt(2, row);
              return series(
                  arguments.longAt(0, row),
                  arguments.longAt(1, row),
                  step,
                  successor(step, arguments.type(2).kind(), arguments.type(0).scale(), zone));
            });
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

  private static List<Long> series(long first, long last, long step, LongUnaryOperator successor) {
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

  private static @Nullable Long position(List<?> list, @Nullable Object value) {
    for (int i = 0; i < list.size(); i++) {
      if (ValueOrder.compare(list.get(i), value) == 0) {
        return i + 1L;
      }
    }
    return null;
  }

  private static boolean holds(List<?> list, @Nullable Object value) {
    return value != null && position(list, value) != null;
  }

  /** The last value for a key wins. */
  private static List<?> entries(List<?> keys, List<?> values) {
    Map<Object, List<?>> entries = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i) == null) {
        throw new ValueException(SqlState.INVALID_ARGUMENT, "A map's key must not be NULL.");
      }
      entries.put(keys.get(i), Arrays.asList(keys.get(i), values.get(i)));
    }
    return List.copyOf(entries.values());
  }
}
