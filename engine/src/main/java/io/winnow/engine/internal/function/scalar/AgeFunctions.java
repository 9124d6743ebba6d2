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

/** {@code age}, and the intervals that stand for its parts. */
final class AgeFunctions {
  private AgeFunctions() {}

  static List<ScalarFunction> entries() {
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
                      if (arguments.get(0, row) instanceof Age age) {
                        return part.applyAsLong(age);
                      }
                      throw new ValueException(
                          SqlState.TYPE_MISMATCH, arguments.get(0, row) + " is not an interval.");
                    }));
  }
}
