package io.winnow.engine.internal.expr;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import java.math.BigDecimal;

/** Makes numeric literals of the narrowest type that keeps every digit. */
public final class NumberLiterals {
  private static final int LONG_DIGITS = 18;

  /** Twice the digits of the widest decimal that a file can hold. */
  private static final int MAX_CHARACTERS = 152;

  private NumberLiterals() {}

  public static Expr.Literal of(long value) {
    return new Expr.Literal(value, value == (int) value ? DataType.INTEGER : DataType.BIGINT);
  }

  /** An integer, a decimal or, with an exponent, a double. Throws NumberFormatException. */
  public static Expr.Literal parse(String text) {
    if (text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      return new Expr.Literal(new BigDecimal(text).doubleValue(), DataType.DOUBLE);
    }
    if (text.length() <= LONG_DIGITS && text.indexOf('.') < 0) {
      return of(Long.parseLong(text));
    }
    if (text.length() > MAX_CHARACTERS) {
      throw new WinnowException(
          SqlState.NUMBER_OUT_OF_RANGE, "A number of " + text.length() + " digits is too long.");
    }
    BigDecimal value = new BigDecimal(text);
    return value.scale() == 0 && value.unscaledValue().bitLength() < Long.SIZE
        ? of(value.longValueExact())
        : decimal(value);
  }

  private static Expr.Literal decimal(BigDecimal value) {
    return new Expr.Literal(
        value, DataType.decimal(Math.max(value.precision(), value.scale()), value.scale()));
  }
}
