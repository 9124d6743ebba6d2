package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.seeingNulls;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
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

/** Functions that make and search lists and maps. */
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
        seeingNulls(
            "ARRAY",
            UNARY.withOptional(1).repeatingLast(),
            Risk.NONE,
            call -> arguments -> construct(arguments, call.type())),
        seeingNulls(
            "ROW",
            UNARY.withOptional(1).repeatingLast(),
            Risk.NONE,
            call -> arguments -> arguments.asStruct(call.type())),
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
            call -> arguments -> positions(arguments, call.type())),
        strict("ARRAY_HAS_ALL", BINARY, Risk.NONE, call -> arguments -> holds(arguments, true)),
        strict("ARRAY_HAS_ANY", BINARY, Risk.NONE, call -> arguments -> holds(arguments, false)),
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

  private static Vector construct(Arguments arguments, DataType type) {
    int count = arguments.count();
    int width = arguments.arity();
    ArrayPool pool = arguments.pool();
    VectorMerger elements =
        new VectorMerger(type.child(0), Math.multiplyExact(count, width), ArrayPool.NONE);
    for (int i = 0; i < width; i++) {
      elements.put(arguments.vector(i), everyNth(i, width, pool.ints(count), count), count);
    }
    return new ListVector(
        type,
        count,
        everyNth(0, width, pool.ints(count), count),
        everyNth(width, width, pool.ints(count), count),
        elements.build(),
        null);
  }

  private static int[] everyNth(int first, int step, int[] places, int count) {
    for (int i = 0; i < count; i++) {
      places[i] = first + i * step;
    }
    return places;
  }

  private static Vector positions(Arguments arguments, DataType type) {
    ListVector lists = arguments.lists(0);
    Vector values = arguments.vector(1);
    Comparison.Order order = Comparison.order(lists.elements(), values);
    long[] validity = new long[Bits.wordsFor(arguments.count())];
    LongVector positions =
        arguments.mapToLongs(
            type,
            row -> {
              int position =
                  lists.isNull(row)
                      ? 0
                      : position(lists, row, values, row & arguments.mask(1), order);
              validity[row >>> 6] |= (long) Integer.signum(position) << row;
              return position;
            });
    return Vectors.withValidity(positions, validity);
  }

  /** From 1; 0 if the list lacks the value. */
  private static int position(
      ListVector lists, int row, Vector values, int valueRow, Comparison.Order order) {
    boolean isNull = values.isNull(valueRow);
    for (int at = lists.starts()[row]; at < lists.ends()[row]; at++) {
      if (lists.elements().isNull(at) ? isNull : !isNull && order.compare(at, valueRow) == 0) {
        return at - lists.starts()[row] + 1;
      }
    }
    return 0;
  }

  /** Whether the first list holds all of the second's values, or else any. None holds a NULL. */
  private static Vector holds(Arguments arguments, boolean all) {
    ListVector lists = arguments.lists(0);
    ListVector wanted = arguments.lists(1);
    Vector values = wanted.elements();
    Comparison.Order order = Comparison.order(lists.elements(), values);
    return arguments.test(
        row -> {
          for (int at = wanted.starts()[row]; at < wanted.ends()[row]; at++) {
            if ((!values.isNull(at) && position(lists, row, values, at, order) > 0) != all) {
              return !all;
            }
          }
          return all;
        });
  }

  /** A third operand stands for NULL elements, which are otherwise left out. */
  private static Vector join(Arguments arguments) {
    ListVector lists = arguments.lists(0);
    BytesVector parts = (BytesVector) lists.elements();
    BytesVector separator = arguments.bytes(1);
    BytesVector stopgap = arguments.arity() > 2 ? arguments.bytes(2) : null;
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          boolean isFirst = true;
          for (int at = lists.starts()[row]; at < lists.ends()[row]; at++) {
            BytesVector source = parts.isNull(at) ? stopgap : parts;
            if (source != null) {
              if (!isFirst) {
                results.add(separator, row);
              }
              results.add(source, parts.isNull(at) ? row : at);
              isFirst = false;
            }
          }
        });
  }

  /** The parts share the text's bytes. */
  private static Vector split(Arguments arguments) {
    CodePointCursor text = new CodePointCursor(arguments.bytes(0));
    CodePointCursor separator = new CodePointCursor(arguments.bytes(1));
    int count = arguments.count();
    int[] starts = arguments.pool().ints(count);
    int[] ends = arguments.pool().ints(count);
    int[] partStarts = new int[4 * count];
    int[] partEnds = new int[4 * count];
    int parts = 0;
    for (int row = 0; row < count; row++) {
      starts[row] = parts;
      int length = separator.end(row) - separator.start(row);
      for (int from = text.start(row), at = from == text.end(row) ? -1 : 0;
          at >= 0;
          from = at + length) {
        at =
            length == 0
                ? -1
                : text.find(row, from, separator, separator.start(row), separator.end(row));
        if (parts == partStarts.length) {
          partStarts = Arrays.copyOf(partStarts, 2 * parts);
          partEnds = Arrays.copyOf(partEnds, 2 * parts);
        }
        partStarts[parts] = from;
        partEnds[parts++] = at < 0 ? text.end(row) : at;
      }
      ends[row] = parts;
    }
    return new ListVector(
        DataType.list(DataType.TEXT),
        count,
        starts,
        ends,
        new BytesVector(DataType.TEXT, parts, text.vector().data(), partStarts, partEnds, null),
        null);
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
