package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongBinaryOperator;

/** Bits, buckets, significant digits and random numbers. */
final class NumberFunctions {
  private static final Signature BITS = Signature.typedByCall(DataType.BIGINT, DataType.BIGINT);

  private NumberFunctions() {}

  static List<ScalarFunction> entries() {
    DataType number = DataType.DOUBLE;
    return List.of(
        bitwise("BITAND", (a, b) -> a & b),
        bitwise("BITOR", (a, b) -> a | b),
        bitwise("BITXOR", (a, b) -> a ^ b),
        strict(
            "BITNOT",
            Signature.typedByCall(DataType.BIGINT),
            Risk.NONE,
            call -> BlockFunction.ofLongs(call.type(), a -> ~a)),
        shift("SHIFTLEFT", (value, count) -> value << count),
        shift("SHIFTRIGHT", (value, count) -> value >> count),
        strict(
            "WIDTH_BUCKET",
            Signature.of(DataType.INTEGER, number, number, number, number),
            Risk.OPERANDS,
            call -> NumberFunctions::widthBucket),
        strict(
            "SIGNIFICANT_DIGITS",
            Signature.typedByCall(number, number),
            Risk.NONE,
            call ->
                BlockFunction.ofDoubles(
                    (value, digits) -> SignificantDigits.round(value, (int) digits))),
        strict(
            "PI",
            Signature.of(number),
            Risk.NONE,
            call -> arguments -> ScalarVectors.single(Math.PI, number)),
        new ScalarFunction(
            "RANDOM",
            Signature.of(number),
            ScalarFunction.Strictness.VOLATILE,
            Risk.NONE,
            call -> NumberFunctions::random));
  }

  private static ScalarFunction bitwise(String name, LongBinaryOperator operator) {
    return strict(name, BITS, Risk.NONE, call -> BlockFunction.ofLongPairs(call.type(), operator));
  }

  /** As in PostgreSQL, bits leave at the type's width, and the count wraps round at it. */
  private static ScalarFunction shift(String name, LongBinaryOperator operator) {
    return strict(
        name,
        BITS,
        Risk.NONE,
        call ->
            BlockFunction.ofLongPairs(
                call.type(),
                call.type().kind() == Kind.BIGINT
                    ? operator
                    : (value, count) -> (int) operator.applyAsLong(value, count & 31)));
  }

  private static Vector random(Arguments arguments) {
    double[] results = arguments.newDoubles();
    ThreadLocalRandom random = ThreadLocalRandom.current();
    for (int row = 0; row < arguments.count(); row++) {
      results[row] = random.nextDouble();
    }
    return arguments.result(results);
  }

  private static Vector widthBucket(Arguments arguments) {
    double[][] operands = {
      arguments.doubles(0), arguments.doubles(1), arguments.doubles(2), arguments.doubles(3)
    };
    return arguments.mapToLongs(
        DataType.INTEGER,
        row ->
            widthBucket(
                operands[0][row & arguments.mask(0)],
                operands[1][row & arguments.mask(1)],
                operands[2][row & arguments.mask(2)],
                operands[3][row & arguments.mask(3)]));
  }

  /**
   * Near an edge it counts in decimal, so that 0.3 starts the fourth of ten buckets from 0 to 1.
   */
  private static long widthBucket(double value, double low, double high, double count) {
    if (!Double.isFinite(value)
        || !Double.isFinite(low)
        || !Double.isFinite(high)
        || low == high
        || !(count >= 1 && count < Integer.MAX_VALUE)) {
      throw new ValueException(
          SqlState.INVALID_ARGUMENT,
          "WIDTH_BUCKET needs finite numbers, bounds that differ and a count above 0, not "
              + List.of(value, low, high, count)
              + ".");
    }
    double before = (value - low) * count / (high - low);
    double error =
        1e-14
            * (1 + (Math.abs(value) + Math.abs(low) + Math.abs(high)) / Math.abs(high - low))
            * (count + Math.abs(before));
    if (!(Math.abs(before - Math.rint(before)) > error)) {
      BigDecimal start = BigDecimal.valueOf(low);
      before =
          BigDecimal.valueOf(value)
              .subtract(start)
              .multiply(BigDecimal.valueOf(count))
              .divide(BigDecimal.valueOf(high).subtract(start), 0, RoundingMode.FLOOR)
              .doubleValue();
    }
    return before < 0 ? 0 : (long) Math.min(before, count) + 1;
  }
}
