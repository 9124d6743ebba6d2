package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Op;
import java.util.List;
import java.util.stream.IntStream;

/** The failures that many functions share. */
final class ValueErrors {
  private static final int MAX_SHOWN_CHARS = 80;

  private ValueErrors() {}

  /** A value as a message shows it: text in quotes, and nothing very long. */
  static String show(Object value, DataType type) {
    String text = ValueText.format(value, type);
    if (text.length() > MAX_SHOWN_CHARS) {
      text = text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN_CHARS / 2)) + "...";
    }
    return type.kind().isNumeric() ? text : ValueText.quote(text);
  }

  static ValueException outOfRange(String value, DataType type) {
    return type.kind().isNumeric()
        ? new ValueException(
            SqlState.NUMBER_OUT_OF_RANGE,
            value + " is out of range for " + type + ". Cast to a wider type.")
        : new ValueException(
            SqlState.DATETIME_OUT_OF_RANGE, value + " is out of range for " + type + ".");
  }

  static ValueException outOfRange(Op op, Arguments operands, int row, DataType type) {
    return outOfRange(describe(op, operands, row), type);
  }

  static ValueException divisionByZero(Op op, Arguments operands, int row) {
    return new ValueException(
        SqlState.DIVISION_BY_ZERO,
        "Division by zero in "
            + describe(op, operands, row)
            + ". Use NULLIF(divisor, 0) to get NULL instead.");
  }

  static ValueException unreadable(String text, DataType type, String expected) {
    boolean isTime =
        type.kind().hasTicks() || type.kind() == Kind.DATE || type.kind() == Kind.MONTHS;
    return new ValueException(
        isTime ? SqlState.INVALID_DATETIME : SqlState.INVALID_TEXT,
        "Cannot read %s as %s: expected %s. TRY_CAST gives NULL for such values."
            .formatted(show(text, DataType.TEXT), type, expected));
  }

  /** The call with the values that one row gave it. */
  static String describe(Op op, Arguments operands, int row) {
    List<String> values =
        IntStream.range(0, operands.arity()).mapToObj(i -> operands.describe(i, row)).toList();
    String symbol = op.symbol();
    return symbol == null
        ? op + "(" + String.join(", ", values) + ")"
        : String.join(" " + symbol + " ", values);
  }
}
