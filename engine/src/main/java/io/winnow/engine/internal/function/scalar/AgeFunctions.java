package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * {@code age}, the intervals that stand for its parts, and the others that have months and days.
 */
final class AgeFunctions {
  private AgeFunctions() {}

  static List<ScalarFunction> entries() {
    return Stream.concat(ofAges().stream(), CalendarFunctions.entries().stream()).toList();
  }

  private static List<ScalarFunction> ofAges() {
    return List.of(
        TimeFunctions.entry(
            "AGE",
            Signature.typedByCall(ANY, ANY),
            call ->
                arguments ->
                    arguments.mapToValues(
                        DataType.OTHER,
                        row -> Age.between(arguments.longAt(1, row), arguments.longAt(0, row)))),
        part("AGE_MONTHS", Age::months),
        part("AGE_TIME", Age::micros),
        part("AGE_EPOCH", Age::epochMicros),
        part("AGE_LENGTH", Age::comparedMicros),
        strict(
            "MONTH_COUNT",
            Signature.typedByCall(DataType.MONTHS),
            Risk.NONE,
            call -> BlockFunction.ofLongs(call.type(), months -> months)));
  }

  private static ScalarFunction part(String name, ToLongFunction<Age> part) {
    return TimeFunctions.entry(
        name,
        Signature.typedByCall(ANY),
        call ->
            arguments ->
                arguments.mapToLongs(
                    call.type(),
                    row -> {
                      Object value = arguments.get(0, row);
                      Age age =
                          value instanceof Age given
                              ? given
                              : CalendarFunctions.asAge(value, arguments.type(0));
                      if (age != null) {
                        return part.applyAsLong(age);
                      }
                      throw new ValueException(
                          SqlState.TYPE_MISMATCH, value + " is not an interval.");
                    }));
  }
}
